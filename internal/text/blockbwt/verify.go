package blockbwt

import (
	"context"
	"errors"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
)

// Verify returns an error unless the index holds bwt, which it overwrites. A build is free to choose the code
// of each block, and all else follows from that. So it writes bwt in the stored codes, and compares.
func (x *Index) Verify(ctx context.Context, bwt []byte) error {
	got := &x.bwt
	want, err := write(ctx, bwt, got.Symbols, func(w *blockWriter, block int) {
		if !w.readCode(got.Block(block)) {
			w.chooseCode() // which cannot give the same bytes
		}
	})
	if err != nil {
		return err
	}
	defer mem.Release(want.Data)
	if !slices.Equal(got.Data, want.Data) || !slices.Equal(got.Offsets, want.Offsets) ||
		!slices.Equal(got.Bases, want.Bases) || !slices.Equal(got.Masks, want.Masks) {
		return errors.New("the FM-index does not hold the BWT of its text")
	}
	return nil
}

// readCode takes the code of a stored block, and reports whether it is one for just the counted symbols.
func (w *blockWriter) readCode(block []byte) bool {
	d := int(block[0]) + 1
	w.symbols, w.widths = append(w.symbols[:0], block[1:1+d]...), w.widths[:0]
	unlisted := w.counts
	for _, symbol := range w.symbols {
		if unlisted[symbol] == 0 {
			return false
		}
		unlisted[symbol] = 0
	}
	for level := block[1+3*d:]; len(level) >= layout.CompressedPadding; {
		width := level[0] & layout.MaxLevelWidth
		if w.widths = append(w.widths, width); d <= 1<<width || width == 0 {
			return d <= 1<<width && unlisted == [256]uint16{}
		}
		d, level = d-(1<<width-1), level[layout.LevelHeaderBytes+int(width)*int(level[1]):]
	}
	return false
}
