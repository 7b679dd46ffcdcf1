package suffix

import (
	"math/bits"
	"slices"
	"unsafe"
)

// An item is a valley being sorted: a key in the upper half, its position in
// the lower. Once it is in place the key is 1 if it starts a group, otherwise 0.
type item uint64

func newItem(key uint32, position int) item { return item(key)<<32 | item(position) }

func (it item) key() uint32 { return uint32(it >> 32) }

func (it item) position() int { return int(uint32(it)) }

// keySymbols is the number of symbols in a key.
func keySymbols[S symbol]() int { return 4 / int(unsafe.Sizeof(S(0))) }

// keyAt packs the symbols from p on. Zeros stand in past the end: a valley holds
// a symbol above zero, so two valleys still differ somewhere, and the right way.
func keyAt[S symbol](text []S, p uint) (key uint32) {
	if unsafe.Sizeof(S(0)) == 1 && p+4 <= uint(len(text)) {
		b := text[p : p+4]
		return uint32(b[0])<<24 | uint32(b[1])<<16 | uint32(b[2])<<8 | uint32(b[3])
	}
	for i := range uint(4 / unsafe.Sizeof(S(0))) {
		key <<= 8
		if p+i < uint(len(text)) {
			key |= uint32(text[p+i])
		}
	}
	return key
}

// groupValleys sorts the valleys far enough that those of one group agree up to
// and including the next valley. The items that it returns lie over l.sa.
func (l *level[S]) groupValleys(j job, valleys bitset, count int) ([]item, error) {
	items := unsafe.Slice((*item)(unsafe.Pointer(&l.sa[0])), count)
	starts, err := l.distribute(j.part(0, 0.25), valleys, items)
	if err != nil {
		return nil, err
	}
	// A chunk takes the piles that start in it.
	return items, j.part(0.25, 1).inParallel(count, func(_, lo, hi int) {
		r := refiner[S]{text: l.text, job: j}
		pile, _ := slices.BinarySearch(starts, uint32(lo))
		for ; int(starts[pile]) < hi; pile++ {
			r.sort(items[starts[pile]:starts[pile+1]], prefix{})
		}
	})
}

// distribute deals the valleys into piles by the top bits of their first keys,
// and returns where each pile starts, followed by the end of the last.
func (l *level[S]) distribute(j job, valleys bitset, items []item) ([]uint32, error) {
	text := l.text
	keyBits := 32
	if keySymbols[S]() == 1 {
		keyBits = bits.Len(uint(l.symbols - 1))
	}
	const mostPileBits = 16
	pileBits := min(mostPileBits, keyBits, bits.Len(uint(len(items)/j.workers/j.few)))
	shift, piles := uint(keyBits-pileBits)&63, 1<<pileBits

	cursors := make([]uint32, j.workers*piles)
	err := j.part(0, 0.3).inParts(len(text), func(part, lo, hi int) {
		counts := cursors[part*piles:]
		for p := range valleys.each(lo, hi) {
			counts[uint64(keyAt(text, uint(p)))>>shift]++
		}
	})
	if err != nil {
		return nil, err
	}
	starts := make([]uint32, piles+1)
	for pile := range piles {
		end := starts[pile]
		for i := pile; i < len(cursors); i += piles {
			cursors[i], end = end, end+cursors[i]
		}
		starts[pile+1] = end
	}
	return starts, j.part(0.3, 1).inParts(len(text), func(part, lo, hi int) {
		next := cursors[part*piles:]
		for p := range valleys.each(lo, hi) {
			key := keyAt(text, uint(p))
			pile := uint64(key) >> shift
			items[next[pile]] = newItem(key, p)
			next[pile]++
		}
	})
}
