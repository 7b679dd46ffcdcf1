package widematrix

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// A fan is the children of an interval: for each digit, where its two ends lead on the next level.
type fan struct{ lo, hi [layout.Digits]int }

func (f *fan) open(l *layout.WideLevel, lo, hi int) {
	kernel.WideFollowAll(l, lo, &f.lo)
	kernel.WideFollowAll(l, hi, &f.hi)
}

// count returns the length of a child. Even on a damaged level, that is from 0 to limit.
func (f *fan) count(digit uint, limit int) int {
	return int(min(uint(f.hi[digit%layout.Digits]-f.lo[digit%layout.Digits]), uint(limit)))
}

// child returns the interval of a child of the given length, which even on a damaged level is in range.
func (f *fan) child(l *layout.WideLevel, digit uint, count int) (lo, hi int) {
	lo = int(min(uint(f.lo[digit%layout.Digits]), uint(l.Len-count)))
	return lo, lo + count
}

// A histogram counts each digit in an interval of a level: the lengths of the interval's children.
type histogram [layout.Digits]int

// count sets h to the digits from position lo to hi-1, and returns a bit for each digit that is
// there. Even on a damaged level, the counts are not negative and add up to hi-lo at most.
func (h *histogram) count(l *layout.WideLevel, lo, hi int) (present uint) {
	const fewDigits = 8 // up to here, reading them is quicker than ranking all 16 twice
	*h = histogram{}
	if hi-lo <= fewDigits {
		for i := lo; i < hi; i++ {
			digit := l.Digit(uint(i)) % layout.Digits
			h[digit]++
			present |= 1 << digit
		}
		return present
	}
	var f fan
	f.open(l, lo, hi)
	left := hi - lo
	for digit := range uint(1) << l.Planes {
		count := f.count(digit, left)
		h[digit], left = count, left-count
		present |= uint(-count) >> (bits.UintSize - 1) << digit
	}
	return present
}

// sum returns the total count of the digits from first to end-1.
func (h *histogram) sum(first, end uint) (total int) {
	for _, count := range h[first:end] {
		total += count
	}
	return total
}
