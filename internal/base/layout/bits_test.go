package layout_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// naiveBits lays out n random bits one at a time. It also returns them, and the ones before each.
func naiveBits(n int, density float64) (b *layout.Bits, bits []uint64, onesBefore []int) {
	random := rand.New(rand.NewPCG(uint64(n), 1))
	b = &layout.Bits{Len: n, WholeBlocks: n / 512, Words: make([]uint64, n/512*8)}
	for i := range n + 1 {
		onesBefore = append(onesBefore, b.Ones)
		if i%512 == 0 {
			b.Counts = append(b.Counts, uint16(b.Ones))
		}
		if i%65536 == 0 {
			b.SuperblockCounts = append(b.SuperblockCounts, uint64(b.Ones))
		}
		var bit uint64
		if i < n && random.Float64() < density {
			bit = 1
		}
		if i/64 < len(b.Words) {
			b.Words[i/64] |= bit << (i % 64)
		} else {
			b.Tail[i%512/64] |= bit << (i % 64)
		}
		bits, b.Ones = append(bits, bit), b.Ones+int(bit)
	}
	return b, bits, onesBefore
}

// The longest vectors have more than 65536 ones, so that their 16-bit counts wrap around.
func TestBlocksAndTheirCounts(t *testing.T) {
	for _, n := range []int{0, 1, 511, 512, 513, 65535, 65536, 65537, 3*65536 + 700} {
		for _, density := range []float64{0, 0.6, 1} {
			b, bits, onesBefore := naiveBits(n, density)
			for i := range n + 1 {
				j := b.BlockAt(i)
				if j != i/512 || b.Block(j)[i%512/64]>>(i%64)&1 != bits[i] {
					t.Fatalf("%d bits of density %v: bit %d is not in block %d", n, density, i, j)
				}
				ones := onesBefore[512*j]
				got := [...]int{b.OnesBefore(j), b.FullCount(uint16(ones), j), b.CountBefore(bitword.One, j), b.CountBefore(bitword.Zero, j)}
				if want := [...]int{ones, ones, ones, 512*j - ones}; got != want {
					t.Fatalf("%d bits of density %v: the counts before block %d are %v, want %v", n, density, j, got, want)
				}
			}
		}
	}
}

func TestPositionsOutOfRangeAreInTheTail(t *testing.T) {
	b, _, _ := naiveBits(2000, 0.5)
	for _, i := range []int{math.MinInt, -1, 2001, 4096, math.MaxInt} {
		if j := b.BlockAt(i); b.Block(j) != &b.Tail {
			t.Errorf("position %d is in block %d", i, j)
		}
	}
}
