package fm

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/occ"
)

// MaxRows is the longest text.
const MaxRows = occ.MaxRows

// An Index finds the rows of the suffix array that start with a pattern. The occurrence
// table is all that it stores, and takes its LF steps.
type Index struct{ occ.Table }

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

// Build indexes a BWT whose symbols are all less than symbols.
func Build(ctx context.Context, bwt []byte, symbols int) (*Index, error) {
	table, err := occ.BuildTable(ctx, bwt, symbols)
	if err != nil {
		return nil, err
	}
	return &Index{*table}, nil
}

// Decode loads an index that borrows r's bytes. It must not be used if r has an error.
func Decode(r *codec.Reader) *Index { return &Index{*occ.DecodeTable(r)} }
