package main

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/bits-and-blooms/bitset"
	"github.com/kelindar/bitmap"

	"github.com/wavetop/wavetop/internal/kernel/tier"
	"github.com/wavetop/wavetop/popcount"
)

// A counter is one way to get a count.
type counter struct {
	name  string
	count func() int
}

// A counting is an operation of package popcount, with the peers that have it.
type counting struct {
	counter
	peers []counter
}

// countings lists the operations on x and y. Roaring stores the count of a single set, so it has no part in that.
func countings(x, y []uint64) []counting {
	setX, setY, hi := bitset.From(x), bitset.From(y), 64*len(x)-3
	roarX, roarY := roaring.FromDense(x, false), roaring.FromDense(y, false)
	return []counting{
		{counter{"Words", func() int { return popcount.Words(x) }}, []counter{
			{"loop", func() (ones int) {
				for _, word := range x {
					ones += bits.OnesCount64(word)
				}
				return ones
			}},
			{"bitset", func() int { return int(setX.Count()) }},
			{"kelindar", func() int { return bitmap.Bitmap(x).Count() }},
		}},
		{counter{"And", func() int { return popcount.And(x, y) }}, []counter{
			{"loop", func() (ones int) {
				for i, word := range x {
					ones += bits.OnesCount64(word & y[i])
				}
				return ones
			}},
			{"bitset", func() int { return int(setX.IntersectionCardinality(setY)) }},
			{"roaring", func() int { return int(roarX.AndCardinality(roarY)) }},
		}},
		{counter{"Or", func() int { return popcount.Or(x, y) }}, []counter{
			{"bitset", func() int { return int(setX.UnionCardinality(setY)) }},
			{"roaring", func() int { return int(roarX.OrCardinality(roarY)) }},
		}},
		{counter{"Xor", func() int { return popcount.Xor(x, y) }}, []counter{
			{"bitset", func() int { return int(setX.SymmetricDifferenceCardinality(setY)) }},
		}},
		{counter{"AndNot", func() int { return popcount.AndNot(x, y) }}, []counter{
			{"bitset", func() int { return int(setX.DifferenceCardinality(setY)) }},
		}},
		{counter{"Range", func() int { return popcount.Range(x, 0, hi) }}, []counter{
			{"bitset", func() int { return int(setX.OnesBetween(0, uint(hi))) }},
			{"kelindar", func() int { return bitmap.Bitmap(x).CountTo(uint32(hi)) }},
		}},
	}
}

func popcounts(s *session, r *report) error {
	const inGBs = 32 << 10
	best := tiers()
	slices.Reverse(best)
	d, tables := newDice(), []*table{}
	var throughput []float64
	for _, size := range []int{8, 32, 256, 1 << 10, 8 << 10, inGBs} {
		s.progress("%d bytes", size)
		for i, c := range countings(d.words(size/8), d.words(size/8)) {
			if i == len(tables) {
				tables = append(tables, newTable(slices.Concat([]string{code(c.name)}, mapped(best, func(t tier.Tier) string { return code(t.String()) }),
					mapped(c.peers, func(p counter) string { return p.name }), []string{"times as fast as the best peer"})...))
			}
			nanos, err := c.time(best, pick(s, 10*time.Millisecond, time.Millisecond))
			if err != nil {
				return err
			}
			tables[i].add(len(*tables[i]), []string{binarySize(size)}, append(mapped(nanos, figure), figure(slices.Min(nanos[len(best):])/nanos[0]))...)
			if i == 0 && size == inGBs {
				throughput = mapped(nanos, func(each float64) float64 { return inGBs / each })
			}
		}
	}
	tables[0].add(len(*tables[0]), []string{binarySize(inGBs) + ", in GB/s"}, mapped(throughput, figure)...)
	r.paragraph("The peers are %s, %s and %s. The targets are level with them from 256 bytes up, and 6 times the loop at 32 KiB on `avx512`.",
		withVersion("github.com/bits-and-blooms/bitset"), withVersion("github.com/kelindar/bitmap"), withVersion("github.com/RoaringBitmap/roaring/v2"))
	for _, t := range tables {
		r.table("Nanoseconds a call, as the median of five runs. The size is that of one slice.", t)
	}
	return nil
}

// time returns the nanoseconds of ours on each tier, and then those of the peers. All must give one answer.
func (c counting) time(tiers []tier.Tier, run time.Duration) (nanos []float64, err error) {
	want := c.peers[0].count()
	timed := func(each counter) func() float64 {
		return func() float64 {
			return nanosEach(run, func(n int) {
				for range n {
					if each.count() != want {
						err = fmt.Errorf("%s: %s and %s disagree", c.name, each.name, c.peers[0].name)
					}
				}
			})
		}
	}
	ours := mapped(tiers, func(t tier.Tier) func() float64 {
		return func() float64 { return onTier(t, timed(c.counter)) }
	})
	nanos = medians(5, append(ours, mapped(c.peers, timed)...))
	return nanos, err
}
