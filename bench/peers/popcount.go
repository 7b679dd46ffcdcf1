package main

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/bits-and-blooms/bitset"
	"github.com/kelindar/bitmap"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/kernel/tier"
	"github.com/wavetop/wavetop/popcount"
)

// An implementation is one way to compute a population count.
type implementation struct {
	name  string
	count func() int
}

// A popcountOperation is a function of package popcount, and the peers' implementations of the same.
type popcountOperation struct {
	implementation
	peers []implementation
}

// popcountOperations lists the operations on x and y. Roaring is left out of Words, since it stores a
// set's count instead of computing it.
func popcountOperations(x, y []uint64) []popcountOperation {
	setX, setY, hi := bitset.From(x), bitset.From(y), 64*len(x)-3
	roarX, roarY := roaring.FromDense(x, false), roaring.FromDense(y, false)
	return []popcountOperation{
		{implementation{"Words", func() int { return popcount.Words(x) }}, []implementation{
			{"loop", func() (ones int) {
				for _, word := range x {
					ones += bits.OnesCount64(word)
				}
				return ones
			}},
			{"bitset", func() int { return int(setX.Count()) }},
			{"kelindar", func() int { return bitmap.Bitmap(x).Count() }},
		}},
		{implementation{"And", func() int { return popcount.And(x, y) }}, []implementation{
			{"loop", func() (ones int) {
				for i, word := range x {
					ones += bits.OnesCount64(word & y[i])
				}
				return ones
			}},
			{"bitset", func() int { return int(setX.IntersectionCardinality(setY)) }},
			{"roaring", func() int { return int(roarX.AndCardinality(roarY)) }},
		}},
		{implementation{"Or", func() int { return popcount.Or(x, y) }}, []implementation{
			{"bitset", func() int { return int(setX.UnionCardinality(setY)) }},
			{"roaring", func() int { return int(roarX.OrCardinality(roarY)) }},
		}},
		{implementation{"Xor", func() int { return popcount.Xor(x, y) }}, []implementation{
			{"bitset", func() int { return int(setX.SymmetricDifferenceCardinality(setY)) }},
		}},
		{implementation{"AndNot", func() int { return popcount.AndNot(x, y) }}, []implementation{
			{"bitset", func() int { return int(setX.DifferenceCardinality(setY)) }},
		}},
		{implementation{"Range", func() int { return popcount.Range(x, 0, hi) }}, []implementation{
			{"bitset", func() int { return int(setX.OnesBetween(0, uint(hi))) }},
			{"kelindar", func() int { return bitmap.Bitmap(x).CountTo(uint32(hi)) }},
		}},
	}
}

// runPopcount compares package popcount, on each tier, with other Go libraries.
func runPopcount(s *suite, r *report) error {
	const throughputSize = 32 << 10
	bestFirst := tiers()
	slices.Reverse(bestFirst)
	random, tables := newRNG(), []*markdown.Table{}
	var throughput []float64
	for _, size := range []int{8, 32, 256, 1 << 10, 8 << 10, throughputSize} {
		s.progress("%d bytes", size)
		for i, op := range popcountOperations(random.words(size/8), random.words(size/8)) {
			if i == len(tables) {
				t := markdown.NewTable(markdown.Code(op.name))
				t.AddTitles(mapSlice(bestFirst, func(t tier.Tier) string { return markdown.Code(t.String()) })...)
				t.AddTitles(mapSlice(op.peers, func(p implementation) string { return p.name })...)
				t.AddTitles("times as fast as the best peer")
				tables = append(tables, t)
			}
			nanos, err := op.time(bestFirst, fullOrQuick(s, 10*time.Millisecond, time.Millisecond))
			if err != nil {
				return err
			}
			medians := mapSlice(nanos, func(s measure.Sample) float64 { return measure.Median(s) })
			bestPeer := slices.MinFunc(nanos[len(bestFirst):], func(a, b measure.Sample) int { return cmp.Compare(measure.Median(a), measure.Median(b)) })
			tables[i].ExtendRow(len(*tables[i]), []string{binarySize(size)}, append(mapSlice(medians, rounded), withSpread(bestPeer.Over(nanos[0])))...)
			if i == 0 && size == throughputSize {
				throughput = mapSlice(medians, func(each float64) float64 { return throughputSize / each })
			}
		}
	}
	tables[0].ExtendRow(len(*tables[0]), []string{binarySize(throughputSize) + ", in GB/s"}, mapSlice(throughput, rounded)...)
	r.paragraph("The peers are %s, %s and %s. The targets are level with them from 256 bytes up, and 6 times the loop at 32 KiB on `avx512`.",
		withVersion("github.com/bits-and-blooms/bitset"), withVersion("github.com/kelindar/bitmap"), withVersion("github.com/RoaringBitmap/roaring/v2"))
	for _, t := range tables {
		r.table("Nanoseconds a call, as the median of eleven rounds. The size is that of one slice.", t)
	}
	return nil
}

// time returns the nanoseconds of ours on each tier, and then those of the peers. All must give one answer.
func (op popcountOperation) time(tiers []tier.Tier, atLeast time.Duration) (nanos []measure.Sample, err error) {
	want := op.peers[0].count()
	timed := func(each implementation) func() float64 {
		return func() float64 {
			return measure.NanosEach(atLeast, func(n int) {
				for range n {
					if each.count() != want {
						err = fmt.Errorf("%s: %s and %s disagree", op.name, each.name, op.peers[0].name)
					}
				}
			})
		}
	}
	ours := mapSlice(tiers, func(t tier.Tier) func() float64 {
		return func() float64 { return onTier(t, timed(op.implementation)) }
	})
	nanos = measure.Alternate(11, append(ours, mapSlice(op.peers, timed)...)...)
	return nanos, err
}
