// Package popcount_test times package popcount on each tier, beside its peers.
package popcount_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/bits-and-blooms/bitset"
	"github.com/kelindar/bitmap"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/popcount"
)

// A peer computes the same count as we do, on the same words.
type peer struct {
	name  string
	count func() int
}

// eachSize runs f on two slices of random bits, from one word to beyond the caches.
func eachSize(b *testing.B, f func(b *testing.B, x, y []uint64)) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, bytes := range []int{8, 32, 64, 256, 1 << 10, 8 << 10, 32 << 10, 512 << 10, 128 << 20} {
		b.Run(fmt.Sprint("bytes=", bytes), func(b *testing.B) {
			x, y := make([]uint64, bytes/8), make([]uint64, bytes/8)
			for i := range x {
				x[i], y[i] = random.Uint64(), random.Uint64()
			}
			f(b, x, y)
		})
	}
}

// race times ours on each tier and then the peers. All must give one answer.
func race(b *testing.B, bytes int, ours func() int, peers ...peer) {
	want := peers[0].count()
	timed := func(count func() int) func(*testing.B) {
		return func(b *testing.B) {
			b.SetBytes(int64(bytes))
			for range b.N {
				if got := count(); got != want {
					b.Fatalf("counted %d, and %s counted %d", got, peers[0].name, want)
				}
			}
		}
	}
	kerneltest.EachTier(b, timed(ours))
	for _, p := range peers {
		b.Run("peer="+p.name, timed(p.count))
	}
}

// Roaring stores its count, so it has no part in this one.
func BenchmarkWords(b *testing.B) {
	eachSize(b, func(b *testing.B, x, _ []uint64) {
		set := bitset.From(x)
		race(b, 8*len(x), func() int { return popcount.Words(x) },
			peer{"loop", func() (ones int) {
				for _, word := range x {
					ones += bits.OnesCount64(word)
				}
				return ones
			}},
			peer{"bitset", func() int { return int(set.Count()) }},
			peer{"kelindar", func() int { return bitmap.Bitmap(x).Count() }})
	})
}

func BenchmarkRange(b *testing.B) {
	eachSize(b, func(b *testing.B, x, _ []uint64) {
		set, hi := bitset.From(x), 64*len(x)-3
		race(b, 8*len(x), func() int { return popcount.Range(x, 0, hi) },
			peer{"bitset", func() int { return int(set.OnesBetween(0, uint(hi))) }},
			peer{"kelindar", func() int { return bitmap.Bitmap(x).CountTo(uint32(hi)) }})
	})
}

func BenchmarkAnd(b *testing.B) {
	eachSize(b, func(b *testing.B, x, y []uint64) {
		setX, setY := bitset.From(x), bitset.From(y)
		roarX, roarY := roaring.FromDense(x, false), roaring.FromDense(y, false)
		race(b, 16*len(x), func() int { return popcount.And(x, y) },
			peer{"loop", func() (ones int) {
				for i, word := range x {
					ones += bits.OnesCount64(word & y[i])
				}
				return ones
			}},
			peer{"bitset", func() int { return int(setX.IntersectionCardinality(setY)) }},
			peer{"roaring", func() int { return int(roarX.AndCardinality(roarY)) }})
	})
}

func BenchmarkOr(b *testing.B) {
	eachSize(b, func(b *testing.B, x, y []uint64) {
		setX, setY := bitset.From(x), bitset.From(y)
		roarX, roarY := roaring.FromDense(x, false), roaring.FromDense(y, false)
		race(b, 16*len(x), func() int { return popcount.Or(x, y) },
			peer{"bitset", func() int { return int(setX.UnionCardinality(setY)) }},
			peer{"roaring", func() int { return int(roarX.OrCardinality(roarY)) }})
	})
}

func BenchmarkXor(b *testing.B) {
	eachSize(b, func(b *testing.B, x, y []uint64) {
		setX, setY := bitset.From(x), bitset.From(y)
		race(b, 16*len(x), func() int { return popcount.Xor(x, y) },
			peer{"bitset", func() int { return int(setX.SymmetricDifferenceCardinality(setY)) }})
	})
}

func BenchmarkAndNot(b *testing.B) {
	eachSize(b, func(b *testing.B, x, y []uint64) {
		setX, setY := bitset.From(x), bitset.From(y)
		race(b, 16*len(x), func() int { return popcount.AndNot(x, y) },
			peer{"bitset", func() int { return int(setX.DifferenceCardinality(setY)) }})
	})
}
