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

// Transform returns the symbol before each suffix, the text counting as a circle.
func Transform(ctx context.Context, text []byte, sa []uint32) ([]byte, error) {
	bwt := mem.Make[byte](len(sa))
	return bwt, parallel.For(ctx, len(sa), layout.StretchRows, func(_, lo, hi int) {
		dst := bwt[lo:hi]
		for i, at := range sa[lo:hi] {
			dst[i] = text[min(at-1, uint32(len(text)-1))] // 0 wraps around
		}
	})
}

type histogram = [256]uint16

// Build indexes a transform whose symbols are all less than symbols.
func Build(ctx context.Context, bwt []byte, symbols int) (*Index, error) {
	counts := make([]histogram, stretches(len(bwt)))
	stretch := func(i int) []byte {
		rest := bwt[i*layout.StretchRows:]
		return rest[:min(len(rest), layout.StretchRows)]
	}
	if err := parallel.For(ctx, len(counts), 1, func(_, i, _ int) {
		for _, symbol := range stretch(i) {
			counts[i][symbol]++
		}
	}); err != nil {
		return nil, err
	}

	codes := mem.Make[uint64](symbols * (len(counts) + 1))
	blocks := max(runBlocks(len(bwt)), layout.RunAbsent+1)
	for i := range counts {
		blocks = assignDigits(codes[i:], len(counts)+1, counts[i][:symbols], blocks)
	}
	x := &Index{starts: assignRows(codes, counts, symbols), spelled: make([]byte, len(counts)*spellings)}
	x.bwt = newBWT(len(bwt), codes, mem.Make[uint64](blocks*layout.DigitBlockWords))

	writers := make([]stretchWriter, parallel.Workers())
	return x, parallel.ForWorkers(ctx, len(writers), len(counts), 1, func(worker, i, _ int) {
		writers[worker].write(x, i, stretch(i))
	})
}

// assignDigits gives the most frequent symbols of a stretch one digit and the
// others two, and stores symbol s's code at codes[s×stride]. The runs of second
// digits start at block free; it returns the block after them.
func assignDigits(codes []uint64, stride int, counts []uint16, free int) int {
	var present []int
	for symbol, count := range counts {
		codes[symbol*stride] = layout.RunAbsent << layout.RunShift
		if count > 0 {
			present = append(present, symbol)
		}
	}
	slices.SortStableFunc(present, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })

	// A group takes one first digit and serves 16 symbols.
	groups := max(len(present)-2, 0) / (layout.Digits - 1)
	direct := min(layout.Digits-groups, len(present))
	for first, symbol := range present[:direct] {
		codes[symbol*stride] = uint64(first) << layout.FirstShift
	}
	first := uint64(direct)
	for group := range slices.Chunk(present[direct:], layout.Digits) {
		digits := 0
		for second, symbol := range group {
			codes[symbol*stride] = first<<layout.FirstShift | uint64(second)<<layout.SecondShift | uint64(free)<<layout.RunShift
			digits += int(counts[symbol])
		}
		first, free = first+1, free+runBlocks(digits)
	}
	return free
}

// assignRows fills in the Row of every code and returns where each symbol starts.
func assignRows(codes []uint64, counts []histogram, symbols int) []uint32 {
	starts := make([]uint32, symbols+1)
	for symbol := range symbols {
		row, own := starts[symbol], codes[symbol*(len(counts)+1):]
		for i := range counts {
			own[i] |= uint64(row)
			row += uint32(counts[i][symbol])
		}
		own[len(counts)], starts[symbol+1] = uint64(row), row
	}
	return starts
}

// A stretchWriter is the scratch space for spelling out a stretch.
type stretchWriter struct {
	firsts  []byte
	seconds [layout.Digits][]byte // by first digit
}

func (w *stretchWriter) write(x *Index, stretch int, symbols []byte) {
	var codes [256]layout.Code
	var runs [layout.Digits]int
	for s := range x.Symbols() {
		if code := x.bwt.Code(byte(s), stretch*layout.StretchRows); code.Run() != layout.RunAbsent {
			codes[s], runs[code.First()] = code, code.Run()
			x.spelled[stretch*spellings+int(code.First()*layout.Digits+code.Second())] = byte(s)
		}
	}
	w.firsts = slices.Grow(w.firsts[:0], len(symbols))[:len(symbols)]
	for i, symbol := range symbols {
		code := codes[symbol]
		w.firsts[i] = byte(code.First())
		if code.Run() != layout.RunDirect {
			w.seconds[code.First()] = append(w.seconds[code.First()], byte(code.Second()))
		}
	}
	writeRun(&x.bwt, stretch*layout.StretchBlocks, min(runBlocks(len(symbols)), layout.StretchBlocks), w.firsts)
	for first, digits := range w.seconds {
		if len(digits) > 0 {
			writeRun(&x.bwt, runs[first], runBlocks(len(digits)), digits)
			w.seconds[first] = digits[:0]
		}
	}
}

func writeRun(b *layout.BWT, run, blocks int, digits []byte) {
	var counts [layout.Digits]uint16
	for i := range blocks {
		block := b.Block(run+i, 0)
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

func lowBitOfEachByte(x uint64) uint64 { return x & 0x0101010101010101 * 0x0102040810204080 >> 56 }
