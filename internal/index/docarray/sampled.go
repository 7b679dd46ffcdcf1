package docarray

import (
	"context"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/blockbwt"
)

// MaxSampleStep is the longest step of a Sampled array.
const MaxSampleStep = 1024

// A Sampled array keeps the document only for the suffixes that start at a multiple of Step
// in their document, and marks their rows. From any other row, fewer than Step LF steps lead
// to a marked one of the same document. A [Walk] takes those steps for whole intervals.
//
//	row     suffix   offset  mark  kept      with Step 2
//	 9      anas$      2      1     2
//	10      andana$    1      0     ── LF ─┐
//	…                                      │
//	13      bandana$   0      1     0   ◄──┘
//
// It takes 1.03 + log(D)/Step bits a row for D documents.
//
// Its own rows leave out the suffixes that start with the end of a document, which are the
// first of the FM-index's. Marks has a bit for those too, so that LF needs no translation.
type Sampled struct {
	Step  int
	Marks *bitvec.Vector // by row of the FM-index
	Kept  packed.Array   // the document of each marked row

	ends int // the rows of the FM-index before row 0 here
	bwt  *blockbwt.Index
}

// Sampling returns the Maker of a Sampled array over bwt. marks has a bit for each of its rows.
func Sampling(bwt *blockbwt.Index, step int, marks []uint64) Maker {
	return func(ctx context.Context, docs []uint32, bits int) (Sequence, error) {
		s := &Sampled{Step: step, Marks: bitvec.New(marks, bwt.Rows()), ends: bwt.Rows() - len(docs), bwt: bwt}
		s.Kept = packed.PackLow(s.keep(docs), bits)
		return s, ctx.Err()
	}
}

// keep moves the documents of the marked rows to the front of docs, and returns them.
func (s *Sampled) keep(docs []uint32) []uint32 {
	kept := docs[:0]
	for w := range s.Marks.Len()/64 + 1 {
		for word := s.Marks.Word(w); word != 0; word &= word - 1 {
			kept = append(kept, docs[64*w+bits.TrailingZeros64(word)-s.ends])
		}
	}
	return kept
}

// Attach gives a decoded array its FM-index, and reports whether that fits. It must be called
// before any query.
func (s *Sampled) Attach(bwt *blockbwt.Index) bool {
	s.bwt = bwt
	return bwt.Rows() == s.Marks.Len()
}

// Rows returns the length of the array that is sampled.
func (s *Sampled) Rows() int { return s.Marks.Len() - s.ends }

// Bits returns the width of a document number.
func (s *Sampled) Bits() int { return s.Kept.Width() }

// Kind returns KindSampled.
func (*Sampled) Kind() Kind { return KindSampled }

// Verify returns an error unless the marked rows have their documents in docs, which it
// overwrites. Whether the right rows are marked takes the suffix array, and is the caller's to check first.
func (s *Sampled) Verify(_ context.Context, docs []uint32) error {
	if !packed.HoldsLow(&s.Kept, s.keep(docs)) {
		return errDocuments
	}
	return nil
}

// AppendRowHints appends the memory that a walk from around row will read first.
func (s *Sampled) AppendRowHints(dst []layout.Extent, row int) []layout.Extent {
	row = min(max(row+s.ends, 0), s.Marks.Len())
	return append(s.appendMarkHints(dst, row), s.bwt.BlockExtent(row))
}

func (s *Sampled) appendMarkHints(dst []layout.Extent, row int) []layout.Extent {
	b, count := &s.Marks.Bits, row>>layout.BlockShift*2
	return append(dst, layout.ExtentOf(b.Words, row/8, row/8), layout.ExtentOf(b.Counts, count, count))
}

// Encode saves the array.
func (s *Sampled) Encode(w *codec.Writer) {
	w.Int(s.Step)
	w.Int(s.ends)
	s.Marks.Encode(w)
	s.Kept.Encode(w)
}

func decodeSampled(r *codec.Reader) Sequence {
	s := &Sampled{Step: r.IntUpTo(MaxSampleStep), ends: r.Int(), Marks: bitvec.Decode(r), Kept: packed.Decode(r)}
	r.Check(s.Step > 0 && s.ends <= s.Marks.Len() && s.Kept.Len() == s.Marks.Ones() && s.Bits() <= MaxBits,
		"the document array's parts do not fit together")
	return s
}
