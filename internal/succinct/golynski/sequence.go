// Package golynski is the sequence of Golynski, Munro and Rao, which answers rank
// in a number of cache misses that does not grow with the alphabet.
//
// Arguments are not checked: those out of range, like any query on a damaged
// sequence, give an arbitrary answer in bounded time and do no harm.
package golynski

import (
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A Sequence is immutable. It is cut into chunks as long as the alphabet, rounded
// up to a power of two, and keeps the table of counts by value and chunk in both orders.
type Sequence struct {
	alphabet         int
	byValue, byChunk unary
	// order lists the positions in each chunk, sorted by value. Its width gives the chunks' length.
	order packed.Array
	// AccessRange inverts order by walking round a cycle. Every stride steps along the
	// long cycles an entry is marked, and has a shortcut back to the mark before.
	marks     *bitvec.Vector
	shortcuts packed.Array
}

// Len returns the number of values.
func (s *Sequence) Len() int { return s.order.Len() }

// Alphabet returns the largest value plus one.
func (s *Sequence) Alphabet() int { return s.alphabet }

func (s *Sequence) shift() uint { return uint(s.order.Width()) % 64 }

func (s *Sequence) chunks() int { return s.Len()>>s.shift() + 1 }

// stride grows with the alphabet, so that shortcuts take under 2 bits a value.
func stride(shift uint) int { return int(shift)/2 + 1 }

// run returns the entries of order that hold the positions of value in chunk.
func (s *Sequence) run(value uint32, chunk int) (first, end int) {
	return s.byChunk.bounds(chunk*s.alphabet + int(value))
}

// below returns the first entry of a run whose position in the chunk is not before i's.
func (s *Sequence) below(first, end, i int) int {
	i &= 1<<s.shift() - 1
	for first < end {
		if mid := first + (end-first)/2; s.order.Get(mid) < i {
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
	loChunk, hiChunk := lo>>s.shift(), hi>>s.shift()
	first, end := s.run(value, hiChunk)
	count := s.below(first, end, hi) - first
	if loChunk != hiChunk {
		row := int(value) * s.chunks()
		count += s.byValue.before(row+hiChunk) - s.byValue.before(row+loChunk)
	}
	if lo&(1<<s.shift()-1) != 0 {
		if loChunk != hiChunk {
			first, end = s.run(value, loChunk)
		}
		count -= s.below(first, end, lo) - first
	}
	return min(max(count, 0), hi-lo)
}

// Encode saves the sequence.
func (s *Sequence) Encode(w *codec.Writer) {
	w.Int(s.alphabet)
	s.byValue.Encode(w)
	s.byChunk.Encode(w)
	s.order.Encode(w)
	s.marks.Encode(w)
	s.shortcuts.Encode(w)
}

// Decode loads a sequence in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Sequence {
	s := &Sequence{
		alphabet:  r.Int(),
		byValue:   unary{bitvec.Decode(r)},
		byChunk:   unary{bitvec.Decode(r)},
		order:     packed.Decode(r),
		marks:     bitvec.Decode(r),
		shortcuts: packed.Decode(r),
	}
	fits := s.alphabet > 0 && s.order.Width() == packed.Width(s.alphabet-1) && s.order.Width() <= 32 &&
		s.marks.Len() == s.Len() && s.byValue.Zeros() == s.Len() && s.byChunk.Zeros() == s.Len()
	if !r.Check(fits, "a Golynski sequence has parts of the wrong length") {
		empty := bitvec.New(nil, 0)
		return &Sequence{alphabet: 1, byValue: unary{empty}, byChunk: unary{empty}, marks: empty}
	}
	return s
}
