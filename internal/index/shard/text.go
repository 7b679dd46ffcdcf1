package shard

import (
	"context"
	"errors"

	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/text/alphabet"
)

// HasText reports whether the shard has the samples that Extract and Locate need.
func (s *Shard) HasText() bool { return s.samples.rows.Len() > 0 }

// lf is the LF mapping: it returns the symbol before the suffix in row, and the row of
// the suffix that starts with that symbol.
func (s *Shard) lf(row int) (symbol byte, previous int) {
	symbol, previous = s.fm.LF(row)
	// The BWT has the text's last End at the primary index, among the other Ends. But the
	// suffix that starts with it is always in row 0, so the Ends before it move down one.
	if symbol == alphabet.End && row < s.primary {
		previous++
	}
	return symbol, min(previous, s.fm.Rows()-1)
}

// A walk reads the text backwards, a byte at a time. Each End counts as a byte.
type walk struct {
	row, offset int
	symbol      byte // the last one read
}

// walkTo starts a walk at the nearest place from which it reads the bytes before end.
func (s *Shard) walkTo(end int) walk {
	// One byte more keeps a pair of symbols whole.
	if sample := s.samples.after(end + 1); sample < s.samples.rows.Len() {
		return walk{row: min(max(s.samples.rows.Get(sample), 0), s.fm.Rows()-1), offset: s.samples.bytesBefore(sample)}
	}
	return walk{row: 0, offset: s.starts.Get(s.Documents()) - 1} // the last End
}

// read moves w back to offset start, and stores the bytes that it passes from there on in out.
func (s *Shard) read(w *walk, start int, out []byte) {
	for steps := 2*len(out) + sampleStep + 2; w.offset > start && steps > 0; steps-- {
		next := w.symbol
		if w.symbol, w.row = s.lf(w.row); s.alphabet.IsTrail(w.symbol) {
			continue
		}
		if w.offset--; uint(w.offset-start) < uint(len(out)) {
			out[w.offset-start] = s.alphabet.DecodeByte(w.symbol, next)
		}
	}
}

// Extract returns bytes lo to hi-1 of a document.
func (s *Shard) Extract(doc, lo, hi int) []byte {
	out, start := make([]byte, hi-lo), s.starts.Get(doc)+lo
	w := s.walkTo(start + len(out))
	s.read(&w, start, out)
	return out
}

// Texts returns all documents. It works without samples, but then on one core.
func (s *Shard) Texts(ctx context.Context, progress func(done float64)) ([][]byte, error) {
	size := s.starts.Get(s.Documents())
	if size < 0 || size > s.fm.Rows() || s.starts.Get(0) != 0 {
		return nil, errStarts
	}
	all, texts := make([]byte, size), make([][]byte, s.Documents())
	for doc := range texts {
		lo, hi := s.starts.Get(doc), s.starts.Get(doc+1)-1
		if lo < 0 || lo > hi || hi >= size {
			return nil, errStarts
		}
		texts[doc] = all[lo:hi]
	}
	workers, only := 1, s.walkTo(size)
	if s.HasText() {
		workers = parallel.Workers()
	}
	return texts, parallel.ForWorkers(ctx, workers, size, 1<<16, func(worker, fromEnd, toEnd int) {
		w := &only
		if s.HasText() {
			own := s.walkTo(size - fromEnd)
			w = &own
		}
		if s.read(w, size-toEnd, all[size-toEnd:size-fromEnd]); worker == 0 {
			progress(float64(toEnd) / float64(size))
		}
	})
}

var errStarts = errors.New("the documents' lengths are impossible")
