package topk

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// NewRankerFromSuffixArray is [NewRanker] for a text of joined documents and its suffix array.
// It works out the document array and the LCP array, in 8 bytes a row. The Ranker's rows are those of
// sa, which may start with a row for the empty suffix, len(text). That row counts for the last document.
//
// Document i ends before ends[i], where the next starts. A separator may count for either of its
// neighbours, so the last end is len(text) or one less. For "ab$ab$b$", ends are 3, 6, 8 or 2, 5, 7.
// An occurrence belongs to the document in which it starts.
//
// It fails as NewRanker does, if ends decrease or do not reach the end of text, or if sa does not sort
// the suffixes of text as bytes.Compare does.
func NewRankerFromSuffixArray[T, E ~int | ~int32 | ~int64 | ~uint32 | ~uint64](
	ctx context.Context, text []byte, sa []T, ends []E, opts Options,
) (*Ranker, error) {
	if err := errors.Join(opts.check(), ctx.Err(), checkRows(len(sa)), checkEnds(ends, len(text))); err != nil {
		return nil, err
	}
	rows := mem.Make[uint32](len(sa))
	for i, at := range sa {
		if uint64(at) > uint64(len(text)) {
			return nil, fmt.Errorf("row %d starts at %d, which is outside the text", i, at)
		}
		rows[i] = uint32(at)
	}
	suffixes := rows
	if len(rows) > 0 && int(rows[0]) == len(text) {
		suffixes = rows[1:]
	}
	if err := checkSuffixArray(ctx, text, suffixes); err != nil {
		return nil, err
	}
	lcp, err := suffix.LCP(ctx, text, suffixes, func(float64) { opts.report("comparing suffixes", 0) })
	if err != nil {
		return nil, err
	}
	if len(suffixes) < len(rows) {
		shifted := mem.Make[uint32](len(rows))
		copy(shifted[1:], lcp)
		mem.Release(lcp)
		lcp = shifted
	}
	if err := parallel.For(ctx, len(rows), 1<<16, func(_, lo, hi int) {
		for i, at := range rows[lo:hi] {
			doc, _ := slices.BinarySearch(ends[:len(ends)-1], E(at+1))
			rows[lo+i] = uint32(doc)
		}
	}); err != nil {
		return nil, err
	}
	return buildRanker(ctx, sampled.Input{Docs: rows, LCP: lcp, Documents: len(ends)}, opts)
}

func checkEnds[E ~int | ~int32 | ~int64 | ~uint32 | ~uint64](ends []E, size int) error {
	switch {
	case len(ends) == 0 || len(ends) > shard.MaxDocuments:
		return fmt.Errorf("there are %d documents, which is not from 1 to %d", len(ends), shard.MaxDocuments)
	case ends[0] < 0 || !slices.IsSorted(ends):
		return errors.New("the documents' ends are negative or out of order")
	case uint64(size)-uint64(ends[len(ends)-1]) > 1:
		return fmt.Errorf("the last document ends at %d, and the text at %d", ends[len(ends)-1], size)
	}
	return nil
}

// checkSuffixArray takes linear time. The suffixes that start with one byte must be in the order of
// what follows it, so going through the rows says which suffix comes next in each bucket.
func checkSuffixArray(ctx context.Context, text []byte, sa []uint32) error {
	if len(sa) != len(text) {
		return fmt.Errorf("the text has %d bytes but the suffix array has %d rows", len(text), len(sa))
	}
	var next, end [256]int
	for _, b := range text {
		end[b]++
	}
	for b := 1; b < len(end); b++ {
		next[b], end[b] = end[b-1], end[b-1]+end[b]
	}
	for row := -1; row < len(sa); row++ {
		if row%(1<<16) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		at := uint32(len(text)) // the empty suffix comes first
		if row >= 0 {
			at = sa[row]
		}
		if at == 0 {
			continue
		}
		b := text[at-1]
		if next[b] == end[b] || sa[next[b]] != at-1 {
			return errors.New("the suffix array is not that of the text: for another order of the suffixes, use NewRanker")
		}
		next[b]++
	}
	return nil
}
