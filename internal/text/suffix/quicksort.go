package suffix

import "math/rand/v2"

// A prefix describes the symbols that the suffixes of some items are known to share.
type prefix struct {
	length    uint32 // in symbols
	last      uint32 // the last of those symbols
	descended bool   // some symbol is below the one before it
	preloaded bool   // the text that follows it has been read into the cache
}

// extend appends the symbols of key to p, and reports whether the longer prefix
// covers a whole LMS substring. It does once its symbols go down and later up again:
// going down marks an L-type position, and going up an S-type one after it.
func extend[S symbol](p prefix, key uint32) (longer prefix, complete bool) {
	for i := keySymbols[S]() - 1; i >= 0; i-- {
		c := uint32(S(key >> (8 * uint(i) & 31)))
		complete = complete || p.descended && c > p.last
		p.descended = p.descended || c < p.last
		p.last = c
		p.length++
	}
	return p, complete
}

// A multikeySorter sorts LMS substrings by multikey quicksort (Bentley and Sedgewick,
// 1997): it partitions items three ways by their keys, and loads the next symbols only
// for those whose keys are equal. LMS substrings overlap by one symbol only, so the
// prefixes that it reads add up to a few times the length of the text.
type multikeySorter[S symbol] struct {
	text []S
	job
	work int // items handled since the last check for cancellation
	sink S   // takes the results of preloads, so that the compiler keeps them
}

// cancelled counts n more items as handled, and reports whether the job is cancelled.
// It asks the context only once for each chunk of items.
func (s *multikeySorter[S]) cancelled(n int) bool {
	if s.work += n; s.work < s.chunk {
		return false
	}
	if s.ctx.Err() != nil {
		s.work = s.chunk
		return true
	}
	s.work = 0
	return false
}

// sort orders items, whose suffixes start with common and whose keys hold the symbols
// after it, and marks the groups. After a cancel it leaves them in any state.
func (s *multikeySorter[S]) sort(items []item, common prefix) {
	for len(items) > 1 {
		if s.cancelled(len(items)) {
			return
		}
		if !common.preloaded && len(items) <= s.batch {
			s.sink += preloadItems(s.text, items, common.length)
			common.preloaded = true
		}
		if !sameKeys(items) {
			if s.cancelled(len(items)) {
				return
			}
			items = s.split(items, common)
			if len(items) == 1 {
				break
			}
		}
		var complete bool
		if common, complete = extend[S](common, items[0].key()); complete {
			break
		}
		for lo := 0; lo < len(items); lo += s.chunk {
			some := items[lo:min(lo+s.chunk, len(items))]
			if s.cancelled(len(some)) {
				return
			}
			loadKeys(s.text, some, common.length)
		}
	}
	markGroup(items)
}

// split sorts all items except one range of equal keys, which it returns. Leaving
// that range to the caller's loop keeps the stack shallow on long common prefixes.
func (s *multikeySorter[S]) split(items []item, common prefix) []item {
	if len(items) <= s.smallSort {
		insertionSort(items)
		start := 0
		for i := 1; i < len(items); i++ {
			if items[i].key() != items[start].key() {
				s.sort(items[start:i], common)
				start = i
			}
		}
		return items[start:]
	}
	pivot := choosePivot(items)
	less := partition(items, newItem(pivot, 0))
	s.sort(items[:less], common)
	if items = items[less:]; s.cancelled(len(items)) {
		return items
	}
	equal := partition(items, newItem(pivot, 0)|1<<31) // every position is below 2^31
	s.sort(items[equal:], common)
	return items[:equal]
}

// choosePivot takes the median of three random keys, so that no text is a bad case,
// or the middle key of a short range. The groups do not depend on the choice.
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

// insertionSort uses min and max in place of a branch, which would often be mispredicted.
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

// loadKeys sets each key to the symbols that lie depth positions into the item's suffix.
func loadKeys[S symbol](text []S, items []item, depth uint32) {
	for i, it := range items {
		items[i] = newItem(keyAt(text, uint(uint32(it)+depth)), it.position())
	}
}

// preloadItems brings the text that is compared next into the cache. It reads a symbol
// for each item, in a loop so short that the cache misses overlap.
func preloadItems[S symbol](text []S, items []item, depth uint32) (sum S) {
	for _, it := range items {
		if p := uint(uint32(it) + depth + 2); p < uint(len(text)) {
			sum += text[p]
		}
	}
	return sum
}

// markGroup makes items one group: the first gets key 1, and the others 0.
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
