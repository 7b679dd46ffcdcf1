package layout_test

import (
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// These tests spell out the numbers of the layout, so that they also notice a changed constant.
const (
	blockDigits    = 192
	superblockRows = 256 * blockDigits
)

// naiveBlocks lays out a sequence of digits one bit at a time, with a block for its end too.
func naiveBlocks(digits []uint) (words []uint64) {
	var counts [16]uint64
	for i := range len(digits) + 1 {
		if i%blockDigits == 0 {
			var block [16]uint64
			for digit, count := range counts {
				block[12+digit/4] |= count << (digit % 4 * 16)
			}
			words = append(words, block[:]...)
		}
		if i < len(digits) {
			block, place := words[len(words)-16:], i%blockDigits
			for plane := range 4 {
				block[3*plane+place/64] |= uint64(digits[i]>>plane&1) << (place % 64)
			}
			counts[digits[i]]++
		}
	}
	return words
}

func TestRankDigit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, kinds := range []uint{1, 2, 16} {
		digits := make([]uint, 3*blockDigits)
		for i := range digits {
			digits[i] = 15 - random.UintN(kinds)
		}
		words := naiveBlocks(digits)
		var seen [16]int
		for i, next := range digits {
			block := (*layout.DigitBlock)(words[i/blockDigits*16:])
			for digit, want := range seen {
				if got := layout.RankDigit(block, uint(digit), uint(i%blockDigits)); got != want {
					t.Fatalf("%d kinds of digit: %d occurs %d times before %d, want %d", kinds, digit, got, i, want)
				}
			}
			seen[next]++
		}
	}
}

const alphabetSize = 40

// encoding gives a symbol's digits in a superblock: 14 symbols have one digit, and the others
// are in two groups. Which symbols those are differs from one superblock to the next.
func encoding(symbol, superblock int) (first, second uint) {
	n := uint(symbol+7*superblock) % alphabetSize
	if n < 14 {
		return n, 0
	}
	return 14 + (n-14)/16, (n - 14) % 16
}

// cArray returns, for each symbol, how many symbols of text are smaller.
func cArray(text []byte) (c [alphabetSize]int) {
	for _, symbol := range text {
		for larger := symbol + 1; larger < alphabetSize; larger++ {
			c[larger]++
		}
	}
	return c
}

// naiveBWT lays out any text as if it were a transform: a backward step only counts symbols.
func naiveBWT(text []byte) *layout.BWT {
	superblocks := len(text)/superblockRows + 1
	b := &layout.BWT{Rows: len(text), Superblocks: superblocks, Codes: make([]uint64, alphabetSize*(superblocks+1))}
	b.Blocks = make([]uint64, 16*256*superblocks) // the first digits; the groups are appended
	base := cArray(text)
	for s := range superblocks {
		var firsts []uint
		var seconds [16][]uint // by first digit
		var counts [alphabetSize]int
		for _, symbol := range text[s*superblockRows : min((s+1)*superblockRows, len(text))] {
			first, second := encoding(int(symbol), s)
			firsts, seconds[first] = append(firsts, first), append(seconds[first], second)
			counts[symbol]++
		}
		copy(b.Blocks[16*256*s:][:16*256], naiveBlocks(firsts))
		var groupBlock [16]uint64
		for first := 14; first < 16; first++ {
			groupBlock[first] = uint64(len(b.Blocks) / 16)
			b.Blocks = append(b.Blocks, naiveBlocks(seconds[first])...)
		}
		for symbol, count := range counts {
			first, second := encoding(symbol, s)
			code := uint64(first)<<32 | uint64(second)<<36 | groupBlock[first]<<40
			if count == 0 {
				code = 1 << 40
			}
			b.Codes[symbol*(superblocks+1)+s] = code | uint64(base[symbol])
			base[symbol] += count
		}
	}
	b.LastBlock = len(b.Blocks)/16 - 1
	return b
}

// randomText leaves another symbol out of each superblock.
func randomText(n int) []byte {
	random, text := rand.New(rand.NewPCG(uint64(n), 2)), make([]byte, n)
	for i := range text {
		text[i] = byte((i/superblockRows + 1 + random.IntN(alphabetSize-1)) % alphabetSize)
	}
	return text
}

func TestBackwardStepIsCPlusRank(t *testing.T) {
	for _, n := range []int{0, 1, blockDigits, 1000, superblockRows, 2*superblockRows + 500} {
		text := randomText(n)
		b, want := naiveBWT(text), cArray(text)
		for row := range n + 1 {
			for symbol := range byte(alphabetSize) {
				if got := b.BackwardStep(symbol, row); got != want[symbol] {
					t.Fatalf("%d rows: symbol %d leads from row %d to %d, want %d", n, symbol, row, got, want[symbol])
				}
			}
			if row < n {
				want[text[row]]++
			}
		}
	}
}

func TestBackwardStepStaysWithinADamagedBWT(t *testing.T) {
	random, b := rand.New(rand.NewPCG(3, 3)), naiveBWT(randomText(1000))
	for _, words := range [][]uint64{b.Blocks, b.Codes} {
		for i := range words {
			words[i] = random.Uint64()
		}
		for row := range b.Rows + 1 {
			for symbol := range byte(alphabetSize) {
				if got := b.BackwardStep(symbol, row); got < 0 || got > b.Rows {
					t.Fatalf("symbol %d leads from row %d to %d, of %d", symbol, row, got, b.Rows)
				}
			}
		}
	}
}
