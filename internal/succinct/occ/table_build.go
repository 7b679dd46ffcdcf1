package occ

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

// BuildTable indexes a BWT of at most MaxRows symbols, which are all less than symbols.
func BuildTable(ctx context.Context, bwt []byte, symbols int) (*Table, error) {
	counts, err := histograms(ctx, bwt, layout.BWTSuperblockRows)
	if err != nil {
		return nil, err
	}
	codes := mem.Make[uint64](symbols * (len(counts) + 1))
	// The second digits follow the first, but never in a block whose number has a special meaning.
	blocks := max(sequenceBlocks(len(bwt)), layout.AbsentSymbol+1)
	for i := range counts {
		blocks = assignDigits(codes[i:], len(counts)+1, counts[i][:symbols], blocks)
	}
	x := &Table{cArray: assignBases(codes, counts, symbols), decodeTable: make([]byte, len(counts)*decodeTableLen)}
	x.BWT = newBWT(len(bwt), codes, mem.Make[uint64](blocks*layout.DigitBlockWords))

	encoders := make([]superblockEncoder, parallel.Workers())
	return x, parallel.ForWorkers(ctx, len(encoders), len(counts), 1, func(worker, i, _ int) {
		encoders[worker].encode(x, i, superblockOf(bwt, i, layout.BWTSuperblockRows))
	})
}

// assignDigits chooses the encoding of one superblock: one digit for its most frequent
// symbols, and two for the others. It stores symbol s's code, without the base, at
// codes[s×stride]. The groups' second digits get the blocks from free on, and it
// returns the first block that is still free.
func assignDigits(codes []uint64, stride int, counts []uint16, free int) int {
	for symbol := range counts {
		codes[symbol*stride] = layout.AbsentSymbol << layout.GroupBlockShift
	}
	present := byFrequency(counts)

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
func (e *superblockEncoder) encode(x *Table, superblock int, symbols []byte) {
	var codes [256]layout.Code
	var groupBlocks [layout.Digits]int
	for s := range x.Symbols() {
		if code := x.BWT.Code(byte(s), superblock*layout.BWTSuperblockRows); code.GroupBlock() != layout.AbsentSymbol {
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
	writeSequence(&x.BWT, superblock*layout.BWTSuperblockBlocks, min(sequenceBlocks(len(symbols)), layout.BWTSuperblockBlocks), e.firsts)
	for first, digits := range e.seconds {
		if len(digits) > 0 {
			writeSequence(&x.BWT, groupBlocks[first], sequenceBlocks(len(digits)), digits)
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
		for word := range layout.PlaneWords {
			for p, plane := range bitword.Planes((*[64]byte)(own[64*word:])) {
				block[p*layout.PlaneWords+word] = plane
			}
		}
	}
}
