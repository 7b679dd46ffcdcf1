package rank

import (
	"errors"
	"fmt"
	"math/bits"

	"github.com/wavetop/wavetop/rank/internal/check"
)

// inlined returns f(). The compiler does not charge a method for the body of a function literal,
// and inlines a literal that is called once. So a method that passes its body here is inlined
// whole, although it holds two calls, which alone are over the budget. That saves a call for each query.
func inlined(f func() int) int { return f() }

// inlinedWithBit and inlinedBit are inlined for other results.
func inlinedWithBit(f func() (bool, int)) (bool, int) { return f() }
func inlinedBit(f func() bool) bool                   { return f() }

// checkLen panics unless words hold n bits, and n is at most limit.
func checkLen(words []uint64, n, limit int) {
	if n < 0 || n > limit || uint64(n) > 64*uint64(len(words)) {
		panic(fmt.Sprintf("rank: cannot index %d bits of %d words", n, len(words)))
	}
}

// A vector is any layout, as the paths that are seldom taken see it.
type vector interface {
	Len() int
	Rank1(i int) int
	Select1(k int) int
	isBuilt() bool
	// wordAround returns the word that holds position i, and the positions at which
	// it starts and ends. Bits from Len on are arbitrary. 0 <= i < Len.
	wordAround(i int) (word uint64, start, end int)
}

// zeroError says how to get a usable vector of v's layout.
func zeroError(v vector) error {
	switch v.(type) {
	case *Dense:
		return errors.New("rank: the zero Dense is not usable; get one from NewDense or LoadDense")
	case *Interleaved:
		return errors.New("rank: the zero Interleaved is not usable; get one from NewInterleaved or LoadInterleaved")
	default:
		return check.ErrZero
	}
}

// checkBuilt panics unless v came from a constructor.
func checkBuilt(v vector) {
	if !v.isBuilt() {
		panic(zeroError(v))
	}
}

// A rangeError is the panic for a position out of range. It is formatted only when
// printed, so that the methods that raise it can be inlined.
type rangeError struct {
	v vector
	i int
}

func (e rangeError) Error() string {
	if !e.v.isBuilt() {
		return zeroError(e.v).Error()
	}
	return check.OutOfRange(e.i, e.v.Len())
}

// nearWords is how many words a search for a neighbouring one reads, before it takes a rank and a select.
const nearWords = 3

// nextOne is NextOne for any i.
func nextOne(v vector, i int) int {
	i, n := max(i, 0), v.Len()
	for words := 0; i < n; words++ {
		if words == nearWords {
			if at := v.Select1(v.Rank1(i)); at >= i { // so that a loop ends on a damaged vector too
				return at
			}
			break
		}
		word, start, end := v.wordAround(i)
		if at := firstFrom(word, i-start, i, n); at >= 0 {
			return at
		}
		i = end
	}
	return -1
}

// prevOne is PrevOne for any i.
func prevOne(v vector, i int) int {
	i = min(i, v.Len())
	for words := 0; i > 0; words++ {
		if words == nearWords {
			if at := v.Select1(v.Rank1(i) - 1); at < i {
				return at
			}
			break
		}
		word, start, _ := v.wordAround(i - 1)
		if at, ok := lastBefore(word, start, i); ok {
			return at
		}
		i = start
	}
	return -1
}

// firstFrom returns the first one from position i to n-1 in a word that has position i at the given place, or -1.
func firstFrom(word uint64, place, i, n int) int {
	if word >>= place & 63; word != 0 {
		if at := i + bits.TrailingZeros64(word); uint(at) < uint(n) {
			return at
		}
	}
	return -1
}

// lastBefore returns the last one before position i in a word that holds i-1, if it has one.
func lastBefore(word uint64, start, i int) (at int, ok bool) {
	word <<= uint(start-i) % 64
	return i - 1 - bits.LeadingZeros64(word), word != 0
}

// checkBatch panics unless v is built and dst holds an answer for each query.
func checkBatch(v vector, dst, queries []int) {
	check.Room(dst, queries)
	checkBuilt(v)
}
