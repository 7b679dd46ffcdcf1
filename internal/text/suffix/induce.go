package suffix

import "github.com/wavetop/wavetop/internal/base/mem"

// leftIsS is set in an entry p of sa, during induceL and induceS, if suffix p-1 is
// S-type. That saves an array of types. An entry of 0 is an empty row or the whole
// text, and neither induces anything.
const leftIsS = 1 << 31

// An inducer fills in the suffix array from the sorted LMS suffixes.
//
// Inducing suffix p-1 from p reads text[p-1], which is usually a cache miss. So the
// scans go a batch of rows at a time: they pick the entries that induce a suffix, read
// the text for all of them so that the misses overlap, and then place the suffixes.
type inducer[S symbol] struct {
	text     []S
	sa       []uint32
	cursors  []uint32 // where each symbol's bucket takes its next suffix
	rows     []uint32 // for each picked entry: its row,
	suffixes []uint32 // the suffix that it induces,
	symbols  []S      // and that suffix's first symbol
	sink     uint32   // takes the results of preloads, so that the compiler keeps them
}

// induce sorts all suffixes, given the sorted LMS suffixes at the front of l.sa.
func (l *level[S]) induce(j job, numLMS int) error {
	buckets := l.spare
	if len(buckets) <= l.symbols {
		buckets = mem.Make[uint32](l.symbols + 1)
		defer mem.Release(buckets)
	}
	starts, ends := buckets[:l.symbols], buckets[1:l.symbols+1]
	n, batch := len(l.text), min(j.batch, len(l.text))
	in := inducer[S]{
		text: l.text, sa: l.sa,
		rows: make([]uint32, batch), suffixes: make([]uint32, batch), symbols: make([]S, batch),
	}

	empty := l.sa[numLMS:]
	if err := j.part(0, 0.03).inParallel(len(empty), func(_, lo, hi int) { clear(empty[lo:hi]) }); err != nil {
		return err
	}
	l.bucketStarts(buckets)
	in.cursors = ends
	if err := j.part(0.03, 0.1).backward(numLMS, batchesBackward(batch, in.placeLMS)); err != nil {
		return err
	}

	l.bucketStarts(buckets)
	in.cursors = starts
	in.placeL(uint32(n-1), l.text[n-1]) // induced by the end of the text, which has no row
	if err := j.part(0.1, 0.55).forward(n, batchesForward(batch, in.induceL)); err != nil {
		return err
	}

	l.bucketStarts(buckets)
	in.cursors = ends
	return j.part(0.55, 1).backward(n, batchesBackward(batch, in.induceS))
}

// placeLMS moves the LMS suffixes in sa[lo:hi] to the ends of their buckets. Batches
// must come from right to left, so that none is overwritten before it has moved.
func (in *inducer[S]) placeLMS(lo, hi int) {
	sa, cursors := in.sa, in.cursors
	suffixes := in.suffixes[:copy(in.suffixes, sa[lo:hi])]
	clear(sa[lo:hi])
	// They are sorted, so if the first and the last share a bucket, all do.
	if c := in.text[suffixes[0]]; c == in.text[suffixes[len(suffixes)-1]] {
		cursors[c] -= uint32(len(suffixes))
		copy(sa[cursors[c]:], suffixes)
		return
	}
	symbols := gather(in.symbols, in.text, suffixes)
	for i := len(suffixes) - 1; i >= 0; i-- {
		cursors[symbols[i]]--
		sa[cursors[symbols[i]]] = suffixes[i]
	}
}

// induceL does rows lo to hi-1 of the left-to-right scan: for each suffix p there,
// it places p-1 if that is L-type.
func (in *inducer[S]) induceL(lo, hi int) {
	rows, suffixes, picked := in.rows, in.suffixes, 0
	for i, v := range in.sa[lo:hi] {
		rows[picked], suffixes[picked] = uint32(lo+i), v-1
		picked += oneIf(int32(v) > 0)
	}
	rest := hi
	for i, c := range in.fetchSymbols(picked) {
		if row := in.placeL(suffixes[i], c); int(row) < hi {
			rest = int(rows[i]) + 1
			break
		}
	}
	// If a suffix landed within this batch, the picks after it are incomplete, since it
	// may induce one itself. The rest of the batch then goes row by row.
	for row := rest; row < hi; row++ {
		if v := in.sa[row]; int32(v) > 0 {
			in.placeL(v-1, in.text[v-1])
		}
	}
}

// induceS does rows hi-1 down to lo of the right-to-left scan: for each suffix p there,
// it places p-1 if that is S-type. It clears leftIsS, which leaves the final entries.
func (in *inducer[S]) induceS(lo, hi int) {
	sa, rows, suffixes, picked := in.sa, in.rows, in.suffixes, 0
	for row := hi - 1; row >= lo; row-- {
		v := sa[row]
		rows[picked], suffixes[picked] = uint32(row), v-leftIsS-1
		picked += int(v / leftIsS)
	}
	rest := lo - 1
	for i, c := range in.fetchSymbols(picked) {
		sa[rows[i]] = suffixes[i] + 1
		if row := in.placeS(suffixes[i], c); int(row) >= lo {
			rest = int(rows[i]) - 1
			break
		}
	}
	// As in induceL, the rest goes row by row if a suffix landed within this batch.
	for row := rest; row >= lo; row-- {
		if v := sa[row]; v >= leftIsS {
			v -= leftIsS
			sa[row] = v
			in.placeS(v-1, in.text[v-1])
		}
	}
}

// fetchSymbols returns the first symbol of each picked suffix. With an alphabet too
// large for the cache, it also preloads the cursors of their buckets.
func (in *inducer[S]) fetchSymbols(picked int) []S {
	symbols := gather(in.symbols, in.text, in.suffixes[:picked])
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

// placeL puts the L-type suffix p, which starts with c, in its bucket's first free row.
func (in *inducer[S]) placeL(p uint32, c S) (row uint32) {
	row = in.cursors[c]
	in.cursors[c] = row + 1
	if p > 0 {
		p |= uint32(oneIf(in.text[p-1] < c)) * leftIsS
	}
	in.sa[row] = p
	return row
}

// placeS puts the S-type suffix p, which starts with c, in its bucket's last free row.
func (in *inducer[S]) placeS(p uint32, c S) (row uint32) {
	row = in.cursors[c] - 1
	in.cursors[c] = row
	if p > 0 {
		p |= uint32(oneIf(in.text[p-1] <= c)) * leftIsS
	}
	in.sa[row] = p
	return row
}

// gather sets dst[i] to src[indexes[i]], in a loop so short that the cache misses overlap.
//
//go:noinline
func gather[S symbol](dst, src []S, indexes []uint32) []S {
	dst = dst[:len(indexes)]
	for i, at := range indexes {
		dst[i] = src[at]
	}
	return dst
}

// batchesForward returns a function that calls body for its range in batches, first to last.
func batchesForward(size int, body func(lo, hi int)) func(lo, hi int) {
	return func(lo, hi int) {
		for ; lo < hi; lo += min(size, hi-lo) {
			body(lo, lo+min(size, hi-lo))
		}
	}
}

// batchesBackward is batchesForward from last to first.
func batchesBackward(size int, body func(lo, hi int)) func(lo, hi int) {
	return func(lo, hi int) {
		for ; hi > lo; hi -= size {
			body(max(lo, hi-size), hi)
		}
	}
}
