package suffix

import "github.com/wavetop/wavetop/internal/base/mem"

// sortValleys leaves the count valleys, in order, at the front of l.sa.
func (l *level[S]) sortValleys(j job, valleys bitset, count int) error {
	if count == 0 {
		return nil
	}
	items, err := l.groupValleys(j.part(0, 0.35), valleys, count)
	if err != nil {
		return err
	}
	groupStarts := newBitset(count)
	defer mem.Release(groupStarts)
	order := l.sa[:count]
	err = j.part(0.35, 0.36).forward(count, func(lo, hi int) {
		for ; lo < hi; lo += min(64, hi-lo) {
			groupStarts[lo/64] = unpack(order[lo:], items[lo:lo+min(64, hi-lo)])
		}
	})
	groups := groupStarts.count(0, count)
	if err != nil || groups == count {
		return err
	}

	if err := l.writeNames(j.part(0.36, 0.42), valleys, groupStarts, count); err != nil {
		return err
	}
	reduced := l.reduced(groupStarts, count, groups)
	if err := reduced.sort(j.part(0.42, 0.95)); err != nil {
		return err
	}
	return l.restorePositions(j.part(0.95, 1), valleys, count)
}

// unpack writes the positions of up to 64 items to order, which may lie under
// them, and returns the marks of those that start a group.
func unpack(order []uint32, items []item) (starts uint64) {
	for i, it := range items {
		order[i] = uint32(it)
		starts |= uint64(it.key()) << (uint(i) % 64)
	}
	return starts
}

// writeNames puts the valleys' group numbers, in text order, into l.sa[count:2*count].
func (l *level[S]) writeNames(j job, valleys, groupStarts bitset, count int) error {
	// Valleys are never neighbours, so half a position is a place of its own.
	order, names := l.sa[:count], l.sa[count:]
	ranks := groupStarts.ranks(count, j.chunk)
	err := j.part(0, 0.8).inParallel(count, func(_, lo, hi int) {
		name := uint32(ranks[lo/j.chunk]) - 1
		for i, p := range order[lo:hi] {
			name += groupStarts.bit(lo + i)
			names[p/2] = name
		}
	})
	if err != nil {
		return err
	}
	packed := 0
	return j.part(0.8, 1).forward(len(l.text), func(lo, hi int) {
		next := packed
		for p := range valleys.each(lo, hi) {
			names[next] = names[p>>1]
			next++
		}
		packed = next
	})
}

// reduced returns the level that sorts the text of names.
func (l *level[S]) reduced(groupStarts bitset, count, groups int) *level[uint32] {
	spare := l.sa[2*count:]
	if len(spare) < len(l.spare) {
		spare = l.spare
	}
	return &level[uint32]{
		text: l.sa[count : 2*count], sa: l.sa[:count], spare: spare, symbols: groups,
		bucketStarts: func(dst []uint32) {
			name := 0
			for start := range groupStarts.each(0, count) {
				dst[name] = uint32(start)
				name++
			}
			dst[name] = uint32(count)
		},
	}
}

// restorePositions turns the valley numbers in l.sa[:count] into positions.
func (l *level[S]) restorePositions(j job, valleys bitset, count int) error {
	order, positions := l.sa[:count], l.sa[count:]
	ranks := valleys.ranks(len(l.text), j.chunk)
	err := j.part(0, 0.2).inParallel(len(l.text), func(_, lo, hi int) {
		next := ranks[lo/j.chunk]
		for p := range valleys.each(lo, hi) {
			positions[next] = uint32(p)
			next++
		}
	})
	if err != nil {
		return err
	}
	return j.part(0.2, 1).inParallel(count, func(_, lo, hi int) {
		some := order[lo:hi]
		for i, valley := range some {
			some[i] = positions[valley]
		}
	})
}
