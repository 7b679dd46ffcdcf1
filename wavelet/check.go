package wavelet

import "fmt"

// checkBatch panics unless a dst of length room holds the answers, and every position is from 0 to last.
func (t *Tree) checkBatch(room int, positions []int, last int) {
	if room < len(positions) {
		panic(fmt.Sprintf("wavelet: dst has length %d, too short for %d queries", room, len(positions)))
	}
	for _, i := range positions {
		t.checkPosition(i, last)
	}
}

func (t *Tree) checkPosition(i, last int) {
	if i < 0 || i > last {
		panic(positionError{i, t.Len()})
	}
}

func (t *Tree) checkRange(lo, hi int) {
	if lo < 0 || lo > hi || hi > t.Len() {
		panic(rangeError{lo, hi, t.Len()})
	}
}

// These are formatted only when printed, which lets the checks be inlined.
type (
	positionError struct{ i, n int }
	rangeError    struct{ lo, hi, n int }
)

func (e positionError) Error() string {
	return fmt.Sprintf("wavelet: position %d is out of range with length %d", e.i, e.n)
}

func (e rangeError) Error() string {
	return fmt.Sprintf("wavelet: range [%d, %d) is out of range with length %d", e.lo, e.hi, e.n)
}
