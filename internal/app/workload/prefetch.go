package workload

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

func init() {
	register(
		Workload{"Prefetch", Queries, false, 1 << 12, prefetch},
		Workload{"Touch", Queries, false, 1 << 14, touch},
	)
}

// A prefetch has no result, so these workloads also make the reads that it is for.

// readAfter adds a byte near data[at] to sum. The address depends on sum, so the reads cannot
// overlap by themselves, just as in a decoder full of branches: only the prefetch hides their misses.
func readAfter(sum uint32, data []byte, at int) uint32 { return sum + uint32(data[at^int(sum&1)]) }

// touch prefetches random bytes, and then reads them.
func touch(d *Data) roundFunc {
	data, offsets := mem.Bytes(d.words), make([]uint, 64)
	return func(round uint64, n int, out *digest) {
		r, sum := newRandom(round), uint32(0)
		for ; n > 0; n -= len(offsets) {
			for i := range offsets {
				offsets[i] = uint(r.below(len(data)))
			}
			kernel.Touch(data, offsets)
			for _, at := range offsets {
				sum = readAfter(sum, data, int(at))
			}
		}
		record(out, sum)
	}
}

// prefetch prefetches random extents, and then reads each of their cache lines.
func prefetch(d *Data) roundFunc {
	const line, longest = 64, 256
	data, extents := mem.Bytes(d.words), make([]layout.Extent, 8)
	return func(round uint64, n int, out *digest) {
		r, sum := newRandom(round), uint32(0)
		for ; n > 0; n -= len(extents) {
			for i := range extents {
				lo := r.below(len(data) - longest)
				extents[i] = layout.ExtentOf(data, lo, lo+1+r.below(longest))
			}
			kernel.Prefetch(extents)
			for _, e := range extents {
				for at := e.Lo; at < e.Hi; at += line {
					sum = readAfter(sum, data, at)
				}
			}
		}
		record(out, sum)
	}
}
