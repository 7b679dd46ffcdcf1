package suffix

import "math/rand/v2"

// A prefix describes what the valleys of a range are known to have in common.
type prefix struct {
	length uint32
	last   uint32 // its last symbol
	fell   bool   // some symbol is below the one before it
	warm   bool   // the text of these valleys has been brought into cache
}

// extend adds the symbols of key. It reports whether the prefix now rises after
// a fall, which means that it takes in the next valley.
func extend[S symbol](p prefix, key uint32) (longer prefix, complete bool) {
	for i := keySymbols[S]() - 1; i >= 0; i-- {
		c := uint32(S(key >> (8 * uint(i) & 31)))
		complete = complete || p.fell && c > p.last
		p.fell = p.fell || c < p.last
		p.last = c
		p.length++
	}
	return p, complete
}

// A refiner sorts piles of valleys by multikey quicksort. The prefixes that it
// reads add up to a few times the length of the text.
type refiner[S symbol] struct {
	text []S
	job
	work int // items passed over since the last look at the context
	sink S   // keeps the reads that only fill the cache
}

// cancelled accounts for a pass over n items, and looks at the context when that is due.
func (r *refiner[S]) cancelled(n int) bool {
	if r.work += n; r.work < r.chunk {
		return false
	}
	if r.ctx.Err() != nil {
		r.work = r.chunk
		return true
	}
	r.work = 0
	return false
}

// sort orders items, whose keys are the symbols that follow common, and marks
// the groups. After a cancel it leaves them in any state.
func (r *refiner[S]) sort(items []item, common prefix) {
	for len(items) > 1 {
		if r.cancelled(len(items)) {
			return
		}
		if !common.warm && len(items) <= r.batch {
			r.sink += warmItems(r.text, items, common.length)
			common.warm = true
		}
		if !sameKeys(items) {
			if r.cancelled(len(items)) {
				return
			}
			items = r.split(items, common)
			if len(items) == 1 {
				break
			}
		}
		var complete bool
		if common, complete = extend[S](common, items[0].key()); complete {
			break
		}
		for lo := 0; lo < len(items); lo += r.chunk {
			some := items[lo:min(lo+r.chunk, len(items))]
			if r.cancelled(len(some)) {
				return
			}
			loadKeys(r.text, some, common.length)
		}
	}
	markGroup(items)
}

// split finishes all items but one run of equal keys, which it returns. Leaving
// that run to the caller's loop keeps the stack shallow on long prefixes.
func (r *refiner[S]) split(items []item, common prefix) []item {
	if len(items) <= r.few {
		insertionSort(items)
		start := 0
		for i := 1; i < len(items); i++ {
			if items[i].key() != items[start].key() {
				r.sort(items[start:i], common)
				start = i
			}
		}
		return items[start:]
	}
	pivot := choosePivot(items)
	less := partition(items, newItem(pivot, 0))
	r.sort(items[:less], common)
	if items = items[less:]; r.cancelled(len(items)) {
		return items
	}
	equal := partition(items, newItem(pivot, 0)|1<<31)
	r.sort(items[equal:], common)
	return items[:equal]
}

// choosePivot draws at random, so that no text is a bad case. The groups do not
// depend on the draw.
func choosePivot(items []item) uint32 {
	draw := func() uint32 { return items[rand.IntN(len(items))].key() }
	if len(items) < 64 {
		return items[len(items)/2].key()
	}
	a, b, c := draw(), draw(), draw()
	return max(min(a, b), min(max(a, b), c))
}

// partition moves the items below limit to the front, without a branch, and
// returns their number.
func partition(items []item, limit item) (below int) {
	for i, it := range items {
		items[i] = items[below]
		items[below] = it
		below += oneIf(it < limit)
	}
	return below
}

func insertionSort(items []item) {
	for i := 1; i < len(items); i++ {
		it := items[i]
		for k, other := range items[:i] {
			items[k], it = min(it, other), max(it, other)
		}
		items[i] = it
	}
}

func sameKeys(items []item) bool {
	for _, it := range items {
		if it.key() != items[0].key() {
			return false
		}
	}
	return true
}

func loadKeys[S symbol](text []S, items []item, depth uint32) {
	for i, it := range items {
		items[i] = newItem(keyAt(text, uint(uint32(it)+depth)), it.position())
	}
}

// warmItems reads a symbol of each item in a loop so short that the cache
// misses overlap.
func warmItems[S symbol](text []S, items []item, depth uint32) (sum S) {
	for _, it := range items {
		if p := uint(uint32(it) + depth + 2); p < uint(len(text)) {
			sum += text[p]
		}
	}
	return sum
}

func markGroup(items []item) {
	first := uint32(1)
	for i, it := range items {
		items[i], first = newItem(first, it.position()), 0
	}
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
