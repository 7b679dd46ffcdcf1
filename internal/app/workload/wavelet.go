package workload

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

func init() {
	register(
		Workload{"CountEqual", Queries, false, 1 << 7, countEqual},
		Workload{"Leaf", Queries, false, 1 << 10, leaf},
		Workload{"Project", Queries, true, 1 << 7, project},
		Workload{"ProjectFlanked", Queries, true, 1 << 6, projectFlanked},
		Workload{"Quantile", Queries, false, 1 << 10, quantile},
		Workload{"Unpack", Queries, false, 1 << 11, unpack},
	)
}

// In these workloads a query goes down all the levels of a wavelet matrix, or reads one of its leaves.

const (
	depth     = 8    // levels
	flankLen  = 64   // rows of a flank, on average
	innerLen  = 4096 // rows between two flanks
	leafWidth = 9    // bits of a value that are packed in the leaves, below the levels
)

// newLevels cuts the words into the levels of a wavelet matrix. No sequence need be encoded:
// any bit vectors of equal length are the levels of some sequence.
func newLevels(words []uint64) []layout.Level {
	levels := make([]layout.Level, depth)
	for i := range levels {
		levels[i].Bits = newVector(sliceFor(words, uint64(i), len(words)/depth)).Bits
		if i > 0 {
			levels[i-1].Next = &levels[i].Bits
		}
	}
	return levels
}

func bitVectorsOf(levels []layout.Level) (all []*layout.Bits) {
	for i := range levels {
		all = append(all, &levels[i].Bits)
	}
	return all
}

func quantile(d *Data) roundFunc {
	levels := bitVectorsOf(d.levels())
	half := levels[0].Len / 2
	return func(round uint64, n int, out *digest) {
		r := newRandom(round)
		for range n {
			lo, length := r.below(half), 1+r.below(half)
			record(out, kernel.Quantile(levels, lo, lo+length, r.below(length)))
		}
	}
}

func leaf(d *Data) roundFunc {
	levels := bitVectorsOf(d.levels())
	return func(round uint64, n int, out *digest) {
		r := newRandom(round)
		for range n {
			lo, hi := kernel.Leaf(levels, uint32(r.Uint64()), r.below(levels[0].Len))
			record(out, lo, hi)
		}
	}
}

// descend projects root through all levels with step, and returns the nodes that it reaches below the last.
func descend[Node layout.Span | layout.Flanked](
	levels []layout.Level, root Node, scratch *[2][1 << depth]Node, step func(l *layout.Level, dst, src []Node, minLen int) int,
) []Node {
	nodes := append(scratch[1][:0], root)
	for i := range levels {
		children := scratch[i%2][:2*len(nodes)]
		nodes = children[:step(&levels[i], children, nodes, 1)]
	}
	return nodes
}

// project takes short intervals down to the leaves.
func project(d *Data) roundFunc {
	levels, scratch := d.levels(), new([2][1 << depth]layout.Span)
	return func(round uint64, n int, out *digest) {
		r := newRandom(round)
		for range n {
			lo := r.below(levels[0].Len - 4*flankLen)
			root := layout.Span{Lo: lo, Hi: lo + 1 + r.below(4*flankLen)}
			if leaves := descend(levels, root, scratch, kernel.Project); out != nil {
				for _, s := range leaves {
					record(out, s.Lo, s.Hi, s.Prefix)
				}
			}
		}
	}
}

// projectFlanked takes an interval down together with the stored node's interval inside it.
// The flanks are the rows on either side of the inner interval.
func projectFlanked(d *Data) roundFunc {
	levels, scratch := d.levels(), new([2][1 << depth]layout.Flanked)
	return func(round uint64, n int, out *digest) {
		r := newRandom(round)
		for range n {
			inner := 2*flankLen + r.below(levels[0].Len-innerLen-4*flankLen)
			root := layout.Flanked{InnerLo: inner, InnerHi: inner + innerLen}
			root.Lo, root.Hi = root.InnerLo-r.below(2*flankLen), root.InnerHi+r.below(2*flankLen)
			if leaves := descend(levels, root, scratch, kernel.ProjectFlanked); out != nil {
				for _, s := range leaves {
					record(out, s.Lo, s.InnerLo, s.InnerHi, s.Hi, s.Prefix)
				}
			}
		}
	}
}

// randomRun returns from 1 to most packed values at a random place in data.
func randomRun(r *random, data []byte, most int) layout.PackedValues {
	at := r.below(len(data) - most*leafWidth/8 - 2*packed.Padding)
	return layout.PackedValues{Data: data[at:], FirstBit: r.below(8), Width: leafWidth, Len: 1 + r.below(most), PrefetchAhead: kernel.ScanPrefetch.Get()}
}

// countEqual counts a candidate document among a stored node's rows, which are many.
func countEqual(d *Data) roundFunc {
	data := mem.Bytes(d.words)
	return func(round uint64, n int, out *digest) {
		r := newRandom(round)
		for range n {
			run := randomRun(&r, data, min(kernel.ChunkBytes/4, len(data)/2))
			record(out, kernel.CountEqual(&run, uint32(r.below(1<<leafWidth))))
		}
	}
}

// unpack reads the rows of a flank, which are few.
func unpack(d *Data) roundFunc {
	const most = 2 * flankLen
	data, dst := mem.Bytes(d.words), make([]uint32, most+packed.Overrun)
	return func(round uint64, n int, out *digest) {
		r := newRandom(round)
		for range n {
			run := randomRun(&r, data, most)
			kernel.Unpack(dst, &run, 5<<leafWidth)
			record(out, dst[:run.Len]...)
		}
	}
}
