package wavematrix

import "github.com/wavetop/wavetop/internal/base/layout"

// batchSize is the number of queries that descend together: enough for their cache misses
// to overlap, and few enough that their lines stay in the cache until they are used.
const batchSize = 256

// batchScratch holds positions on the current level, and the ones before each. A rank
// follows both ends of an interval, so it needs two of them.
type batchScratch struct{ at, ones [2 * batchSize]int }

// rank1Batch sets ones[j] to l.Rank1(at[j]).
func rank1Batch(l Level, ones, at []int) {
	if p, ok := l.(*plain); ok {
		p.Rank1Batch(ones, at)
		return
	}
	for j, i := range at {
		ones[j] = l.Rank1(i)
	}
}

// AccessBatch sets dst[j] to Access(positions[j]).
func (m *Matrix) AccessBatch(dst []uint32, positions []int) {
	var s batchScratch
	for len(positions) > 0 {
		n := copy(s.at[:batchSize], positions)
		at, ones, values := s.at[:n], s.ones[:n], dst[:n]
		clear(values)
		for _, l := range m.Levels {
			rank1Batch(l, ones, at)
			zeros := zerosOf(l)
			p, isPlain := l.(*plain)
			for j, i := range at {
				var bit int
				if isPlain {
					bit = toBit(p.Get(i)) // inlined
				} else {
					bit = toBit(l.Get(i))
				}
				values[j] = values[j]<<1 | uint32(bit)
				at[j] = clamp(layout.ChildPosition(i, ones[j], zeros, bit), m.Len-1)
			}
		}
		dst, positions = dst[n:], positions[n:]
	}
}

// RankBatch sets dst[j] to Rank(values[j], positions[j]).
func (m *Matrix) RankBatch(dst []int, values []uint32, positions []int) {
	var s batchScratch
	for len(positions) > 0 {
		n := copy(s.at[:batchSize], positions)
		his, los, onesHi, onesLo := s.at[:n], s.at[n:][:n], s.ones[:n], s.ones[n:][:n]
		clear(los)
		for depth, l := range m.Levels {
			rank1Batch(l, s.ones[:2*n], s.at[:2*n])
			zeros := zerosOf(l)
			for j, value := range values[:n] {
				bit := m.bitAt(value, depth)
				his[j] = clamp(layout.ChildPosition(his[j], onesHi[j], zeros, bit), m.Len)
				los[j] = clamp(layout.ChildPosition(los[j], onesLo[j], zeros, bit), m.Len)
			}
		}
		for j, value := range values[:n] {
			dst[j] = max(his[j]-los[j], 0) * toBit(m.fits(value))
		}
		dst, values, positions = dst[n:], values[n:], positions[n:]
	}
}
