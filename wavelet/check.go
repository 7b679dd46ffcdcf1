package wavelet

import (
	"fmt"

	"github.com/wavetop/wavetop/internal/succinct/occ"
)

// checkBatch panics unless a dst of length room holds the answers, and every position is from 0 to last.
func (t *Tree) checkBatch(room int, positions []int, last int) {
	checkRoom(room, len(positions))
	for _, i := range positions {
		checkPosition(i, last, t.Len())
	}
}

func checkRoom(room, queries int) {
	if room < queries {
		panic(fmt.Sprintf("wavelet: dst has length %d, too short for %d queries", room, queries))
	}
}

// checkPosition panics unless i is from 0 to last, in a sequence of length n.
func checkPosition(i, last, n int) {
	if i < 0 || i > last {
		panic(positionError{i, n})
	}
}

func checkRange(lo, hi, n int) {
	if uint(lo) > uint(hi) || uint(hi) > uint(n) {
		panic(occ.RangeError{Lo: lo, Hi: hi, Len: n})
	}
}

// A positionError is formatted only when printed, which lets the check be inlined.
type positionError struct{ i, n int }

func (e positionError) Error() string {
	return fmt.Sprintf("wavelet: position %d is out of range with length %d", e.i, e.n)
}
