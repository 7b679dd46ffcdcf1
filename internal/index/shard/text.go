package shard

import (
	"context"
	"errors"

	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/text/alphabet"
)

// HasText reports whether the shard has the samples that Extract and Locate need.
func (s *Shard) HasText() bool { return s.samples.rows.Len() > 0 }

// maxChains is how many chains of LF steps are followed at once, so that their cache misses overlap.
const maxChains = 64

// chains are some chains of LF steps, with the row that each has reached and the symbol that it read last.
type chains struct {
	n       int
	rows    [maxChains]int
	symbols [maxChains]byte
}

// lf takes each chain one LF step: from the suffix in its row to the one that is a symbol longer.
func (s *Shard) lf(c *chains) {
	var beforePrimary uint64
	for i, row := range c.rows[:c.n] {
		beforePrimary |= uint64(row-s.primary) >> 63 << (i % maxChains)
	}
	s.fm.LFBatch(c.symbols[:c.n], c.rows[:c.n])
	last := s.fm.Rows() - 1
	for i, row := range c.rows[:c.n] {
		// The BWT has the text's last End at the primary index, among the other Ends. But the
		// suffix that starts with it is always in row 0, so the Ends before it move down one.
		if c.symbols[i] == alphabet.End {
			row += int(beforePrimary >> i & 1)
		}
		c.rows[i] = min(row, last)
	}
}

// A reader reads the text backwards.
type reader struct {
	position, row int  // of the suffix that has been read
	offset        int  // the bytes before that suffix, with one for each End
	symbol        byte // the first of that suffix; End until a symbol has been read

	chains
	buffer []byte
}

// seekSample puts r at a sample, or at the last End if there is no such sample.
func (s *Shard) seekSample(r *reader, sample int) {
	r.position, r.row, r.offset, r.symbol = s.fm.Rows()-1, 0, s.starts.Get(s.Documents())-1, alphabet.End
	if sample < s.samples.rows.Len() {
		r.position, r.row, r.offset = sample<<s.samples.shift, s.sampleRow(sample), s.samples.bytesBefore(sample)
	}
}

// seek puts r at the nearest place from which it reads the bytes before end.
func (s *Shard) seek(r *reader, end int) {
	// The last byte may be two symbols with a sample between them, so go one byte further.
	s.seekSample(r, s.samples.after(end+1))
}

func (s *Shard) sampleRow(sample int) int {
	return int(min(s.samples.rows.Uint64(sample), uint64(s.fm.Rows()-1)))
}

// readSymbols returns up to n symbols from before r, and moves its position and row back
// over them. Each sample among them starts a chain of its own.
func (s *Shard) readSymbols(r *reader, n int) []byte {
	step := 1 << s.samples.shift
	n = max(0, min(n, r.position, (maxChains-1)*step)) // damaged samples may give a negative position
	if cap(r.buffer) < n {
		r.buffer = make([]byte, n)
	}
	symbols, start := r.buffer[:n], r.position-n

	// Chain i writes the symbols from next[i]-1 down to stops[i]. Chain 0 is the one that ends at start.
	var next, stops [maxChains]int
	r.n = 0
	for stop := 0; stop < n; r.n++ {
		r.rows[r.n], next[r.n], stops[r.n] = r.row, n, stop
		if sample := (start+stop)/step + 1; sample*step < r.position && sample < s.samples.rows.Len() {
			r.rows[r.n], next[r.n] = s.sampleRow(sample), sample*step-start
		}
		stop = next[r.n]
	}
	for r.n > 0 {
		s.lf(&r.chains)
		for i := r.n - 1; i >= 0; i-- {
			next[i]--
			if symbols[next[i]] = r.symbols[i]; next[i] > stops[i] {
				continue
			}
			if stops[i] == 0 {
				r.row = r.rows[i]
			}
			r.n--
			r.rows[i], next[i], stops[i] = r.rows[r.n], next[r.n], stops[r.n]
		}
	}
	r.position = start
	return symbols
}

// read moves r back to offset start, and stores the bytes that it passes from there on in out.
func (s *Shard) read(r *reader, start int, out []byte) {
	// Only a damaged text takes more symbols than this. It is unsigned so that a gibibyte fits in 32 bits.
	for left := 2*uint(len(out)) + 1<<s.samples.shift + 2; r.offset > start && r.position > 0 && left > 0; {
		symbols := s.readSymbols(r, int(min(uint(r.offset-start), left, uint(r.position))))
		left -= uint(len(symbols))
		for i := len(symbols) - 1; i >= 0; i-- {
			next := r.symbol
			if r.symbol = symbols[i]; s.alphabet.IsTrail(r.symbol) {
				continue
			}
			if r.offset--; uint(r.offset-start) < uint(len(out)) {
				out[r.offset-start] = s.alphabet.DecodeByte(r.symbol, next)
			}
		}
	}
}

// Extract returns bytes lo to hi-1 of a document.
func (s *Shard) Extract(doc, lo, hi int) []byte {
	return s.extract(s.starts.Get(doc)+lo, hi-lo)
}

// extract returns n bytes of the text from offset start on.
func (s *Shard) extract(start, n int) []byte {
	out, r := make([]byte, n), new(reader)
	if n > 0 {
		s.seek(r, start+n)
		s.read(r, start, out)
	}
	return out
}

// Texts returns all documents. It works without samples, but then as one chain on one core.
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
	readers := make([]reader, 1)
	if s.seek(&readers[0], size); s.HasText() {
		readers = make([]reader, parallel.Workers())
	}
	return texts, parallel.ForWorkers(ctx, len(readers), size, 1<<18, func(worker, fromEnd, toEnd int) {
		r := &readers[worker]
		if s.HasText() {
			s.seek(r, size-fromEnd)
		}
		if s.read(r, size-toEnd, all[size-toEnd:size-fromEnd]); worker == 0 {
			progress(float64(toEnd) / float64(size))
		}
	})
}

var errStarts = errors.New("the documents' lengths are impossible")
