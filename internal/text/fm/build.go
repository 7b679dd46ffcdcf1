package fm

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

// Transform returns the BWT of text, whose suffix array is sa: the symbol before each
// suffix, and the text's last symbol at the primary index.
func Transform(ctx context.Context, text []byte, sa []uint32) ([]byte, error) {
	bwt := mem.Make[byte](len(sa))
	return bwt, parallel.For(ctx, len(sa), layout.BWTSuperblockRows, func(_, lo, hi int) {
		dst := bwt[lo:hi]
		for i, at := range sa[lo:hi] {
			dst[i] = text[min(at-1, uint32(len(text)-1))] // for position 0, at-1 overflows and the last symbol is taken
		}
	})
}

// A histogram counts the symbols of one superblock.
type histogram = [256]uint16

// Build indexes a BWT whose symbols are all less than symbols.
func Build(ctx context.Context, bwt []byte, symbols int) (*Index, error) {
	counts := make([]histogram, superblocks(len(bwt)))
	superblock := func(i int) []byte {
		rest := bwt[i*layout.BWTSuperblockRows:]
		return rest[:min(len(rest), layout.BWTSuperblockRows)]
	}
	if err := parallel.For(ctx, len(counts), 1, func(_, i, _ int) {
		for _, symbol := range superblock(i) {
			counts[i][symbol]++
		}
	}); err != nil {
		return nil, err
	}

	codes := mem.Make[uint64](symbols * (len(counts) + 1))
	// The second digits follow the first, but never in a block whose number has a special meaning.
	blocks := max(sequenceBlocks(len(bwt)), layout.AbsentSymbol+1)
	for i := range counts {
		blocks = assignDigits(codes[i:], len(counts)+1, counts[i][:symbols], blocks)
	}
	x := &Index{cArray: assignBases(codes, counts, symbols), decodeTable: make([]byte, len(counts)*decodeTableLen)}
	x.bwt = newBWT(len(bwt), codes, mem.Make[uint64](blocks*layout.DigitBlockWords))

	encoders := make([]superblockEncoder, parallel.Workers())
	return x, parallel.ForWorkers(ctx, len(encoders), len(counts), 1, func(worker, i, _ int) {
		encoders[worker].encode(x, i, superblock(i))
	})
}

// assignDigits chooses the encoding of one superblock: one digit for its most frequent
// symbols, and two for the others. It stores symbol s's code, without the base, at
// codes[s×stride]. The groups' second digits get the blocks from free on, and it
// returns the first block that is still free.
func assignDigits(codes []uint64, stride int, counts []uint16, free int) int {
	var present []int
	for symbol, count := range counts {
		codes[symbol*stride] = layout.AbsentSymbol << layout.GroupBlockShift
		if count > 0 {
			present = append(present, symbol)
		}
	}
	slices.SortStableFunc(present, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })

	// A group takes one of the 16 first digits and serves 16 symbols, a gain of 15. So the
	// fewest groups that will do are (len(present)-16)/15, rounded up.
	groups := max(len(present)-2, 0) / (layout.Digits - 1)
	single := min(layout.Digits-groups, len(present))
	for first, symbol := range present[:single] {
		codes[symbol*stride] = uint64(first) << layout.FirstShift
	}
	first := uint64(single)
	for group := range slices.Chunk(present[single:], layout.Digits) {
		digits := 0
		for second, symbol := range group {
			codes[symbol*stride] = first<<layout.FirstShift | uint64(second)<<layout.SecondShift | uint64(free)<<layout.GroupBlockShift
			digits += int(counts[symbol])
		}
		first, free = first+1, free+sequenceBlocks(digits)
	}
	return free
}

// assignBases fills in the base of every code, and returns the C array.
func assignBases(codes []uint64, counts []histogram, symbols int) []uint32 {
	cArray := make([]uint32, symbols+1)
	for symbol := range symbols {
		base, own := cArray[symbol], codes[symbol*(len(counts)+1):]
		for i := range counts {
			own[i] |= uint64(base)
			base += uint32(counts[i][symbol])
		}
		own[len(counts)], cArray[symbol+1] = uint64(base), base
	}
	return cArray
}

// A superblockEncoder holds the scratch space for turning a superblock into digits.
type superblockEncoder struct {
	firsts  []byte
	seconds [layout.Digits][]byte // by first digit
}

// encode writes the blocks and the decoding table of one superblock, whose codes x already has.
func (e *superblockEncoder) encode(x *Index, superblock int, symbols []byte) {
	var codes [256]layout.Code
	var groupBlocks [layout.Digits]int
	for s := range x.Symbols() {
		if code := x.bwt.Code(byte(s), superblock*layout.BWTSuperblockRows); code.GroupBlock() != layout.AbsentSymbol {
			codes[s], groupBlocks[code.First()] = code, code.GroupBlock()
			x.decodeTable[superblock*decodeTableLen+int(code.First()*layout.Digits+code.Second())] = byte(s)
		}
	}
	e.firsts = slices.Grow(e.firsts[:0], len(symbols))[:len(symbols)]
	for i, symbol := range symbols {
		code := codes[symbol]
		e.firsts[i] = byte(code.First())
		if code.GroupBlock() != layout.SingleDigit {
			e.seconds[code.First()] = append(e.seconds[code.First()], byte(code.Second()))
		}
	}
	writeSequence(&x.bwt, superblock*layout.BWTSuperblockBlocks, min(sequenceBlocks(len(symbols)), layout.BWTSuperblockBlocks), e.firsts)
	for first, digits := range e.seconds {
		if len(digits) > 0 {
			writeSequence(&x.bwt, groupBlocks[first], sequenceBlocks(len(digits)), digits)
			e.seconds[first] = digits[:0]
		}
	}
}

// writeSequence stores digits as bit planes with their counts, in the zeroed blocks from start on.
func writeSequence(b *layout.BWT, start, blocks int, digits []byte) {
	var counts [layout.Digits]uint16
	for i := range blocks {
		block := b.Block(start+i, 0)
		for digit, count := range counts {
			block[layout.CountsWord+digit/4] |= uint64(count) << (digit % 4 * 16)
		}
		var own [layout.BlockDigits]byte
		n := copy(own[:], digits)
		digits = digits[n:]
		for _, digit := range own[:n] {
			counts[digit%layout.Digits]++
		}
		for at := 0; at < len(own); at += 8 {
			eight := binary.LittleEndian.Uint64(own[at:])
			for plane := range layout.DigitBits {
				block[plane*layout.PlaneWords+at/64] |= lowBitOfEachByte(eight>>plane) << (at % 64)
			}
		}
	}
}

// lowBitOfEachByte returns the byte whose bit i is the lowest bit of byte i of x.
func lowBitOfEachByte(x uint64) uint64 { return x & 0x0101010101010101 * 0x0102040810204080 >> 56 }
