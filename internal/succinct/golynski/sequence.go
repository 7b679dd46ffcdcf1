// Package golynski is the sequence of Golynski, Munro and Rao ("Rank/select operations on
// large alphabets", 2006). Its rank reads a few cache lines whatever the size σ of the
// alphabet, where a wavelet tree reads some on each of log σ levels.
//
// The sequence is cut into chunks of σ values, rounded up to a power of two. Each chunk is
// stored as the permutation that sorts it stably. A table tells how often each value occurs
// in each chunk; its cells are written in unary, once by chunk and once by value.
//
//	values           2 0 2 1      3 2 0
//	permutation      1 3 0 2      2 1 0
//	counts by chunk  1 1 2 0      1 0 1 1     in unary 10 10 100 1  10 1 10 10  1
//	counts by value  1 1   1 0   2 1   0 1
//
// To rank a value, the counts by value give its occurrences in earlier chunks, and the counts
// by chunk give its entries of the permutation, which a binary search finishes. Access has to
// invert the permutation, which takes O(log σ) dependent reads. A value takes log σ bits in
// the permutation, about 4 in the counts, and up to 3 for the inversion.
//
// Arguments are not checked: those out of range, like any query on a damaged
// sequence, give an arbitrary answer in bounded time and do no harm.
package golynski

import (
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A Sequence is an immutable sequence of integers.
type Sequence struct {
	alphabet      int
	countsByValue unary // cell value×chunks + chunk
	countsByChunk unary // cell chunk×alphabet + value
	// permutation lists the positions within each chunk, sorted by value and then by
	// position. An entry is an index into it. Its width is the log of a chunk's length.
	permutation packed.Array
	// The permutation is inverted as by Munro, Raman, Raman and Rao: by following a cycle
	// until it returns. On a long cycle every shortcutStep-th entry is marked, and has a
	// shortcut back to the mark before it. The shortcuts are in the order of the marks.
	marks     *bitvec.Vector
	shortcuts packed.Array
}

// Len returns the number of values.
func (s *Sequence) Len() int { return s.permutation.Len() }

// Alphabet returns the largest value plus one.
func (s *Sequence) Alphabet() int { return s.alphabet }

// chunkShift returns the log of a chunk's length.
func (s *Sequence) chunkShift() uint { return uint(s.permutation.Width()) % 64 }

func (s *Sequence) chunks() int { return s.Len()>>s.chunkShift() + 1 }

// shortcutStep returns the distance between marks on a cycle. It grows with the width of
// a shortcut, so that they take under 2 bits a value.
func shortcutStep(chunkShift uint) int { return int(chunkShift)/2 + 1 }

// entriesOf returns the range of entries that hold the positions of value in chunk.
func (s *Sequence) entriesOf(value uint32, chunk int) (first, end int) {
	return s.countsByChunk.bounds(chunk*s.alphabet + int(value))
}

// lowerBound returns the first entry from first to end-1 that holds position i or a later
// one, or end. The entries must be those of one value in i's chunk.
func (s *Sequence) lowerBound(first, end, i int) int {
	i &= 1<<s.chunkShift() - 1
	for first < end {
		if mid := first + (end-first)/2; s.permutation.Get(mid) < i {
			first = mid + 1
		} else {
			end = mid
		}
	}
	return first
}

// Count returns the occurrences of value in [lo, hi): from 0 to hi-lo. It costs
// one rank if the range lies in one chunk, and less than two otherwise.
func (s *Sequence) Count(value uint32, lo, hi int) int {
	if uint64(value) >= uint64(s.alphabet) || lo >= hi {
		return 0
	}
	loChunk, hiChunk := lo>>s.chunkShift(), hi>>s.chunkShift()
	first, end := s.entriesOf(value, hiChunk)
	count := s.lowerBound(first, end, hi) - first
	if loChunk != hiChunk {
		row := int(value) * s.chunks()
		count += s.countsByValue.before(row+hiChunk) - s.countsByValue.before(row+loChunk)
	}
	if lo&(1<<s.chunkShift()-1) != 0 {
		if loChunk != hiChunk {
			first, end = s.entriesOf(value, loChunk)
		}
		count -= s.lowerBound(first, end, lo) - first
	}
	return min(max(count, 0), hi-lo)
}

// Encode saves the sequence.
func (s *Sequence) Encode(w *codec.Writer) {
	w.Int(s.alphabet)
	s.countsByValue.Encode(w)
	s.countsByChunk.Encode(w)
	s.permutation.Encode(w)
	s.marks.Encode(w)
	s.shortcuts.Encode(w)
}

// Decode loads a sequence in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Sequence {
	s := &Sequence{
		alphabet:      r.Int(),
		countsByValue: unary{bitvec.Decode(r)},
		countsByChunk: unary{bitvec.Decode(r)},
		permutation:   packed.Decode(r),
		marks:         bitvec.Decode(r),
		shortcuts:     packed.Decode(r),
	}
	fits := s.alphabet > 0 && s.permutation.Width() == packed.Width(s.alphabet-1) && s.permutation.Width() <= 32 &&
		s.marks.Len() == s.Len() && s.countsByValue.Zeros() == s.Len() && s.countsByChunk.Zeros() == s.Len()
	if !r.Check(fits, "a Golynski sequence has parts of the wrong length") {
		empty := bitvec.New(nil, 0)
		return &Sequence{alphabet: 1, countsByValue: unary{empty}, countsByChunk: unary{empty}, marks: empty}
	}
	return s
}
