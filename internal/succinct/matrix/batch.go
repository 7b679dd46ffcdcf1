package matrix

import "github.com/wavetop/wavetop/internal/base/layout"

// batchLen queries go down together: enough to hide the start of a level's
// misses, and few enough that their cache lines stay close.
const batchLen = 256

// batchScratch has room for both ends of each query.
type batchScratch struct{ at, ones [2 * batchLen]int }

// rankAll sets ones[j] to l.Rank1(at[j]).
func rankAll(l Level, ones, at []int) {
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
		n := copy(s.at[:batchLen], positions)
		at, ones, values := s.at[:n], s.ones[:n], dst[:n]
		clear(values)
		for _, l := range m.Levels {
			rankAll(l, ones, at)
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
				at[j] = atMost(layout.Below(i, ones[j], zeros, bit), m.Len-1)
			}
		}
		dst, positions = dst[n:], positions[n:]
	}
}

// RankBatch sets dst[j] to Rank(values[j], positions[j]).
func (m *Matrix) RankBatch(dst []int, values []uint32, positions []int) {
	var s batchScratch
	for len(positions) > 0 {
		n := copy(s.at[:batchLen], positions)
		his, los, onesHi, onesLo := s.at[:n], s.at[n:][:n], s.ones[:n], s.ones[n:][:n]
		clear(los)
		for depth, l := range m.Levels {
			rankAll(l, s.ones[:2*n], s.at[:2*n])
			zeros := zerosOf(l)
			for j, value := range values[:n] {
				bit := m.bitAt(value, depth)
				his[j] = atMost(layout.Below(his[j], onesHi[j], zeros, bit), m.Len)
				los[j] = atMost(layout.Below(los[j], onesLo[j], zeros, bit), m.Len)
			}
		}
		for j, value := range values[:n] {
			dst[j] = max(his[j]-los[j], 0) * toBit(m.fits(value))
		}
		dst, values, positions = dst[n:], values[n:], positions[n:]
	}
}
