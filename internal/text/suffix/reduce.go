package suffix

import "github.com/wavetop/wavetop/internal/base/mem"

// sortLMSSuffixes leaves the LMS positions at the front of l.sa, in the order of their
// suffixes. The recursion works within l.sa:
//
//	| suffix array of the reduced text | reduced text | spare |
//	0                                  numLMS         2×numLMS
func (l *level[S]) sortLMSSuffixes(j job, lms bitset, numLMS int) error {
	if numLMS == 0 {
		return nil
	}
	items, err := l.sortLMSSubstrings(j.part(0, 0.35), lms, numLMS)
	if err != nil {
		return err
	}
	groupStarts := newBitset(numLMS)
	defer mem.Release(groupStarts)
	order := l.sa[:numLMS]
	err = j.part(0.35, 0.36).forward(numLMS, func(lo, hi int) {
		for ; lo < hi; lo += min(64, hi-lo) {
			groupStarts[lo/64] = unpackItems(order[lo:], items[lo:lo+min(64, hi-lo)])
		}
	})
	numNames := groupStarts.count(0, numLMS)
	// If all names differ, the substrings' order is already that of the suffixes.
	if err != nil || numNames == numLMS {
		return err
	}

	if err := l.writeReducedText(j.part(0.36, 0.42), lms, groupStarts, numLMS); err != nil {
		return err
	}
	reduced := l.reducedLevel(groupStarts, numLMS, numNames)
	if err := reduced.sort(j.part(0.42, 0.95)); err != nil {
		return err
	}
	return l.unmapLMS(j.part(0.95, 1), lms, numLMS)
}

// unpackItems writes the positions of up to 64 items to order, which may share their
// memory, and returns a word with a bit set for each item that starts a group.
func unpackItems(order []uint32, items []item) (starts uint64) {
	for i, it := range items {
		order[i] = uint32(it)
		starts |= uint64(it.key()) << (uint(i) % 64)
	}
	return starts
}

// writeReducedText puts the reduced text into l.sa[numLMS:2*numLMS]: for each LMS
// position, in text order, its name, which is the number of its group.
func (l *level[S]) writeReducedText(j job, lms, groupStarts bitset, numLMS int) error {
	// The name for position p first goes to names[p/2], which is free because no two LMS
	// positions are adjacent. The second pass closes the gaps.
	order, names := l.sa[:numLMS], l.sa[numLMS:]
	ranks := groupStarts.ranks(numLMS, j.chunk)
	err := j.part(0, 0.8).inParallel(numLMS, func(_, lo, hi int) {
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
		for p := range lms.each(lo, hi) {
			names[next] = names[p>>1]
			next++
		}
		packed = next
	})
}

// reducedLevel returns the level that sorts the reduced text. Its buckets need no
// counting: a name's bucket starts where its group does.
func (l *level[S]) reducedLevel(groupStarts bitset, numLMS, numNames int) *level[uint32] {
	spare := l.sa[2*numLMS:]
	if len(spare) < len(l.spare) {
		spare = l.spare
	}
	return &level[uint32]{
		text: l.sa[numLMS : 2*numLMS], sa: l.sa[:numLMS], spare: spare, symbols: numNames,
		bucketStarts: func(dst []uint32) {
			name := 0
			for start := range groupStarts.each(0, numLMS) {
				dst[name] = uint32(start)
				name++
			}
			dst[name] = uint32(numLMS)
		},
	}
}

// unmapLMS turns the suffix array of the reduced text, in l.sa[:numLMS], into positions
// in l.text: entry i becomes the i-th LMS position. It overwrites the reduced text.
func (l *level[S]) unmapLMS(j job, lms bitset, numLMS int) error {
	order, positions := l.sa[:numLMS], l.sa[numLMS:]
	ranks := lms.ranks(len(l.text), j.chunk)
	err := j.part(0, 0.2).inParallel(len(l.text), func(_, lo, hi int) {
		next := ranks[lo/j.chunk]
		for p := range lms.each(lo, hi) {
			positions[next] = uint32(p)
			next++
		}
	})
	if err != nil {
		return err
	}
	return j.part(0.2, 1).inParallel(numLMS, func(_, lo, hi int) {
		some := order[lo:hi]
		for i, number := range some {
			some[i] = positions[number]
		}
	})
}
