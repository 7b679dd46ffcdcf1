package workload

import "github.com/wavetop/wavetop/internal/kernel"

func init() {
	register(
		Workload{"AccessLeaf", Queries, false, 1 << 10, accessLeaf},
		Workload{"CountLess", Queries, false, 1 << 10, countLess},
		Workload{"LeafPair", Queries, false, 1 << 10, leafPair},
	)
}

func accessLeaf(d *Data) roundFunc {
	levels := bitVectorsOf(d.levels())
	return func(round uint64, n int, out *digest) {
		for r := newRandom(round); n > 0; n-- {
			value, lo, hi := kernel.AccessLeaf(levels, r.below(levels[0].Len))
			record(out, int(value), lo, hi)
		}
	}
}

func countLess(d *Data) roundFunc {
	levels := bitVectorsOf(d.levels())
	half := levels[0].Len / 2
	return func(round uint64, n int, out *digest) {
		for r := newRandom(round); n > 0; n-- {
			lo := r.below(half)
			record(out, kernel.CountLess(levels, uint32(r.Uint64()), lo, lo+r.below(half)))
		}
	}
}

func leafPair(d *Data) roundFunc {
	levels := bitVectorsOf(d.levels())
	half := levels[0].Len / 2
	return func(round uint64, n int, out *digest) {
		for r := newRandom(round); n > 0; n-- {
			i := r.below(half)
			start, lo, hi := kernel.LeafPair(levels, uint32(r.Uint64()), i, i+r.below(half))
			record(out, start, lo, hi)
		}
	}
}
