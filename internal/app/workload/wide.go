package workload

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

func init() {
	register(
		Workload{"WideAccess", Queries, false, 1 << 11, wideAccess},
		Workload{"WideFollow", Queries, false, 1 << 11, wideFollow},
		Workload{"WideFollowAll", Queries, false, 1 << 12, wideFollowAll},
		Workload{"WideAccessBatch", Queries, false, 1 << 12, wideBatch(kernel.WideAccessBatch)},
		Workload{"WideFollowBatch", Queries, false, 1 << 12, wideBatch(kernel.WideFollowBatch)},
	)
}

// wideLevels returns the four levels of random 16-bit values, with the words of d as their planes.
// Their counts are those that random digits have on average, which is much quicker than
// counting, and leads to the same places but for a few positions.
func wideLevels(d *Data) []layout.WideLevel {
	const blockWords = 2 * layout.WidePlaneWords * layout.DigitBits
	levels := make([]layout.WideLevel, 4)
	words := len(d.words) / len(levels)
	n := words/blockWords*layout.WideBlockDigits - 1
	for depth := range levels {
		l := layout.WideLevel{Len: n, Planes: layout.DigitBits, Shift: layout.DigitBits * (len(levels) - 1 - depth), Words: d.words[depth*words:][:words]}
		l.Counts, l.Bases = mem.Make[uint16]((words/blockWords+1)*layout.Digits), make([]uint64, (n>>layout.WideSuperblockShift+3)*layout.Digits)
		for i := range l.Counts {
			l.Counts[i] = uint16(i/layout.Digits*layout.WideBlockDigits+layout.WideHalfDigits) / layout.Digits
		}
		for i := range l.Bases {
			l.Bases[i] = uint64(n/layout.Digits*(i%layout.Digits) + i/layout.Digits<<layout.WideSuperblockShift/layout.Digits)
		}
		levels[depth] = l
	}
	return levels
}

func wideAccess(d *Data) roundFunc {
	levels := wideLevels(d)
	return func(round uint64, n int, out *digest) {
		for r := newRandom(round); n > 0; n-- {
			value, below := kernel.WideAccess(levels, r.below(levels[0].Len))
			record(out, int(value), below)
		}
	}
}

func wideFollow(d *Data) roundFunc {
	levels := wideLevels(d)
	return func(round uint64, n int, out *digest) {
		for r := newRandom(round); n > 0; n-- {
			record(out, kernel.WideFollow(levels, uint32(r.Uint64()), r.below(levels[0].Len)))
		}
	}
}

func wideFollowAll(d *Data) roundFunc {
	levels, all := wideLevels(d), new([layout.Digits]int)
	return func(round uint64, n int, out *digest) {
		for r := newRandom(round); n > 0; n-- {
			kernel.WideFollowAll(&levels[n%len(levels)], r.below(levels[0].Len), all)
			record(out, all[:]...)
		}
	}
}

// wideBatch takes batches of queries down all the levels.
func wideBatch(step func(*layout.WideLevel, []uint32, []int)) func(*Data) roundFunc {
	return func(d *Data) roundFunc {
		const batch = 256
		levels, values, positions := wideLevels(d), make([]uint32, batch), make([]int, batch)
		return func(round uint64, n int, out *digest) {
			for r := newRandom(round); n > 0; n -= batch {
				for j := range positions {
					values[j], positions[j] = uint32(r.Uint64()), r.below(levels[0].Len)
				}
				for depth := range levels {
					step(&levels[depth], values, positions)
				}
				record(out, values...)
				record(out, positions...)
			}
		}
	}
}
