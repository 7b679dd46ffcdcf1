package suffix

import "github.com/wavetop/wavetop/internal/base/mem"

// During the sweeps an entry of sa has this bit set if the suffix one to its
// left in the text rises. An entry of 0 is empty or the whole text: either way
// there is nothing to its left.
const leftRises = 1 << 31

// An inducer fills in the suffix array around the sorted valleys. Its sweeps go
// a batch at a time: they pick the entries that induce a suffix, read the text
// of all of them so that the misses overlap, and then place the suffixes.
type inducer[S symbol] struct {
	text    []S
	sa      []uint32
	cursors []uint32 // where each symbol's bucket takes its next suffix
	rows    []uint32 // of the picked entries
	values  []uint32 // of the picked entries
	symbols []S      // to the left of the picked entries
	sink    uint32   // keeps the reads that only fill the cache
}

// induce sorts all suffixes, given the sorted valleys at the front of l.sa.
func (l *level[S]) induce(j job, valleys int) error {
	bounds := l.spare
	if len(bounds) <= l.symbols {
		bounds = mem.Make[uint32](l.symbols + 1)
		defer mem.Release(bounds)
	}
	starts, ends := bounds[:l.symbols], bounds[1:l.symbols+1]
	n, batch := len(l.text), min(j.batch, len(l.text))
	in := inducer[S]{
		text: l.text, sa: l.sa,
		rows: make([]uint32, batch), values: make([]uint32, batch), symbols: make([]S, batch),
	}

	empty := l.sa[valleys:]
	if err := j.part(0, 0.03).inParallel(len(empty), func(_, lo, hi int) { clear(empty[lo:hi]) }); err != nil {
		return err
	}
	l.bucketStarts(bounds)
	in.cursors = ends
	if err := j.part(0.03, 0.1).backward(valleys, batchesBackward(batch, in.seed)); err != nil {
		return err
	}

	l.bucketStarts(bounds)
	in.cursors = starts
	in.placeFalling(uint32(n-1), l.text[n-1])
	if err := j.part(0.1, 0.55).forward(n, batchesForward(batch, in.sweepUp)); err != nil {
		return err
	}

	l.bucketStarts(bounds)
	in.cursors = ends
	return j.part(0.55, 1).backward(n, batchesBackward(batch, in.sweepDown))
}

// seed moves the valleys of sa[lo:hi] to the ends of their buckets.
func (in *inducer[S]) seed(lo, hi int) {
	sa, cursors := in.sa, in.cursors
	values := in.values[:copy(in.values, sa[lo:hi])]
	clear(sa[lo:hi])
	if c := in.text[values[0]]; c == in.text[values[len(values)-1]] {
		cursors[c] -= uint32(len(values))
		copy(sa[cursors[c]:], values)
		return
	}
	symbols := gather(in.symbols, in.text, values)
	for i := len(values) - 1; i >= 0; i-- {
		cursors[symbols[i]]--
		sa[cursors[symbols[i]]] = values[i]
	}
}

// sweepUp places the falling suffixes to the left of those in sa[lo:hi].
func (in *inducer[S]) sweepUp(lo, hi int) {
	rows, values, picked := in.rows, in.values, 0
	for i, v := range in.sa[lo:hi] {
		rows[picked], values[picked] = uint32(lo+i), v-1
		picked += oneIf(int32(v) > 0)
	}
	rest := hi
	for i, c := range in.fetch(picked) {
		if row := in.placeFalling(values[i], c); int(row) < hi {
			rest = int(rows[i]) + 1
			break
		}
	}
	// A suffix that landed within the batch was not picked: go on one by one.
	for row := rest; row < hi; row++ {
		if v := in.sa[row]; int32(v) > 0 {
			in.placeFalling(v-1, in.text[v-1])
		}
	}
}

// sweepDown places the rising suffixes to the left of those in sa[lo:hi], and
// leaves plain positions there.
func (in *inducer[S]) sweepDown(lo, hi int) {
	sa, rows, values, picked := in.sa, in.rows, in.values, 0
	for row := hi - 1; row >= lo; row-- {
		v := sa[row]
		rows[picked], values[picked] = uint32(row), v-leftRises-1
		picked += int(v / leftRises)
	}
	rest := lo - 1
	for i, c := range in.fetch(picked) {
		sa[rows[i]] = values[i] + 1
		if row := in.placeRising(values[i], c); int(row) >= lo {
			rest = int(rows[i]) - 1
			break
		}
	}
	for row := rest; row >= lo; row-- {
		if v := sa[row]; v >= leftRises {
			v -= leftRises
			sa[row] = v
			in.placeRising(v-1, in.text[v-1])
		}
	}
}

// fetch returns the symbols at the picked values, and brings their cursors into cache.
func (in *inducer[S]) fetch(picked int) []S {
	symbols := gather(in.symbols, in.text, in.values[:picked])
	const cachedCursors = 1 << 16
	if cursors := in.cursors; len(cursors) > cachedCursors {
		var sum uint32
		for _, c := range symbols {
			sum += cursors[c]
		}
		in.sink = sum
	}
	return symbols
}

// placeFalling puts suffix p, which starts with c, in its bucket's first free row.
func (in *inducer[S]) placeFalling(p uint32, c S) (row uint32) {
	row = in.cursors[c]
	in.cursors[c] = row + 1
	if p > 0 {
		p |= uint32(oneIf(in.text[p-1] < c)) * leftRises
	}
	in.sa[row] = p
	return row
}

// placeRising puts suffix p, which starts with c, in its bucket's last free row.
func (in *inducer[S]) placeRising(p uint32, c S) (row uint32) {
	row = in.cursors[c] - 1
	in.cursors[c] = row
	if p > 0 {
		p |= uint32(oneIf(in.text[p-1] <= c)) * leftRises
	}
	in.sa[row] = p
	return row
}

// gather reads src at each index, in a loop so short that the misses overlap.
//
//go:noinline
func gather[S symbol](dst, src []S, indexes []uint32) []S {
	dst = dst[:len(indexes)]
	for i, at := range indexes {
		dst[i] = src[at]
	}
	return dst
}

func batchesForward(size int, body func(lo, hi int)) func(lo, hi int) {
	return func(lo, hi int) {
		for ; lo < hi; lo += min(size, hi-lo) {
			body(lo, lo+min(size, hi-lo))
		}
	}
}

func batchesBackward(size int, body func(lo, hi int)) func(lo, hi int) {
	return func(lo, hi int) {
		for ; hi > lo; hi -= size {
			body(max(lo, hi-size), hi)
		}
	}
}
