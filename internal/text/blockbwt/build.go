package blockbwt

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

// Build indexes a BWT whose symbols are all less than symbols. It overwrites bwt.
func Build(ctx context.Context, bwt []byte, symbols int) (*Index, error) {
	b, err := write(ctx, bwt, symbols, func(w *blockWriter, _ int) { w.chooseCode() })
	if err != nil {
		return nil, err
	}
	return newIndex(b), nil
}

// write lays out a BWT, and overwrites bwt. setCode gives the writer a code for a block that it has just counted.
func write(ctx context.Context, bwt []byte, symbols int, setCode func(w *blockWriter, block int)) (layout.CompressedBWT, error) {
	supers := superblocks(len(bwt))
	b := layout.CompressedBWT{
		Rows: len(bwt), Symbols: symbols, Superblocks: supers,
		Offsets: mem.Make[uint32](supers*layout.CompressedBlocksPerSuper + 1),
		Bases:   mem.Make[uint32]((supers + 1) * symbols),
		Masks:   mem.Make[uint64](supers * symbols),
	}
	// Superblocks are written in parallel. Each leaves the lengths of its blocks in Offsets and
	// the counts of its symbols in Bases, one entry late, for the prefix sums below.
	written, buffers := make([][]byte, supers), make([][]byte, parallel.Workers())
	if err := parallel.ForWorkers(ctx, len(buffers), supers, 1, func(worker, super, _ int) {
		buffers[worker] = appendSuperblock(buffers[worker][:0], &b, bwt, super, setCode)
		// Until Data can be allocated, its bytes take the place of its rows if they fit.
		rows := rowsOf(bwt, super, layout.CompressedSuperblockShift)
		written[super] = append(slices.Clip(rows)[:0], buffers[worker]...)
	}); err != nil {
		return b, err
	}

	for block := range len(b.Offsets) - 1 {
		b.Offsets[block+1] += b.Offsets[block]
	}
	b.LastOffset = int(b.Offsets[len(b.Offsets)-1])
	b.Data = mem.Make[byte](b.LastOffset + layout.CompressedPadding)
	for super, data := range written {
		copy(b.Data[b.Offsets[super*layout.CompressedBlocksPerSuper]:], data)
	}
	row := uint32(0)
	for symbol := range symbols {
		for at := symbol; at < len(b.Bases); at += symbols {
			row += b.Bases[at]
			b.Bases[at] = row
		}
	}
	return b, nil
}

// rowsOf returns the i-th piece of 2^shift rows, which may be short or empty at the end.
func rowsOf(bwt []byte, i, shift int) []byte {
	return bwt[min(i<<shift, len(bwt)):min((i+1)<<shift, len(bwt))]
}

func appendSuperblock(dst []byte, b *layout.CompressedBWT, bwt []byte, super int, setCode func(*blockWriter, int)) []byte {
	var w blockWriter
	var before [256]uint32
	for i := range layout.CompressedBlocksPerSuper {
		block, start := super*layout.CompressedBlocksPerSuper+i, len(dst)
		rows := rowsOf(bwt, block, layout.CompressedBlockShift)
		if len(rows) == 0 {
			break
		}
		w.count(rows)
		setCode(&w, block)
		dst = w.appendBlock(dst, rows, &before)
		b.Offsets[block+1] = uint32(len(dst) - start)
		for _, symbol := range w.symbols {
			before[symbol] += uint32(w.counts[symbol])
			b.Masks[int(symbol)*b.Superblocks+super] |= 1 << i
		}
	}
	copy(b.Bases[(super+1)*b.Symbols:], before[:b.Symbols])
	return dst
}
