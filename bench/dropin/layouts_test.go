package dropin_test

import (
	"math/bits"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/openacid/low/bitmap"

	"github.com/wavetop/wavetop/bench/internal/bitshape"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/rank"
)

// Each loop here is written out, so that its query is inlined as it would be in a user's program.

func randomBelow(count, limit int) []int {
	rng, s := rand.New(rand.NewPCG(3, 4)), make([]int, count)
	for i := range s {
		s[i] = rng.IntN(limit)
	}
	return s
}

func eachShape(b *testing.B, n int, f func(b *testing.B, words []uint64)) {
	b.Helper()
	for _, shape := range bitshape.All {
		b.Run("bits="+shape.Name, func(b *testing.B) { f(b, shape.Words(n)) })
	}
}

func percentOf(size int, words []uint64) float64 { return 100 * float64(size) / float64(8*len(words)) }

// A lowVector is a bit vector as openacid/low's users keep it.
type lowVector struct {
	words          []uint64
	selects, ranks []int32
}

func newLowVector(words []uint64) *lowVector {
	selects, ranks := bitmap.IndexSelect32R64(words)
	return &lowVector{words, selects, ranks}
}

// BenchmarkDense compares Dense with openacid/low on 2^20 bits. In the walk, as in a trie's,
// a rank waits for a pair of selects, and the next pair waits for that rank.
func BenchmarkDense(b *testing.B) {
	const n, queries = 1 << 20, 1 << 16
	eachShape(b, n, func(b *testing.B, words []uint64) {
		low, v := newLowVector(words), rank.NewDense(words, n)
		positions, ks := randomBelow(queries, n), randomBelow(queries, v.Ones()-2)
		takeTurns(b, "Rank1", queries, contender{"low", func() (sum int) {
			for _, i := range positions {
				ones, _ := bitmap.Rank64(low.words, low.ranks, int32(i))
				sum += int(ones)
			}
			return sum
		}}, contender{"Dense", func() (sum int) {
			for _, i := range positions {
				sum += v.Rank1(i)
			}
			return sum
		}})
		takeTurns(b, "GetRank1", queries, contender{"low", func() (sum int) {
			for _, i := range positions {
				ones, bit := bitmap.Rank64(low.words, low.ranks, int32(i))
				sum += int(ones + bit)
			}
			return sum
		}}, contender{"Dense", func() (sum int) {
			for _, i := range positions {
				bit, ones := v.GetRank1(i)
				if bit {
					ones++
				}
				sum += ones
			}
			return sum
		}})
		takeTurns(b, "Select1Pair", queries, contender{"low", func() (sum int) {
			for _, k := range ks {
				this, next := bitmap.Select32R64(low.words, low.selects, low.ranks, int32(k))
				sum += int(this + next)
			}
			return sum
		}}, contender{"Dense", func() (sum int) {
			for _, k := range ks {
				this, next := v.Select1Pair(k)
				sum += this + next
			}
			return sum
		}})
		takeTurns(b, "walk", queries, contender{"low", func() (sum int) {
			var ones int32
			for _, k := range ks {
				this, next := bitmap.Select32R64(low.words, low.selects, low.ranks, int32(k)+ones&1)
				ones, _ = bitmap.Rank64(low.words, low.ranks, (this+next)>>1)
				sum += int(ones)
			}
			return sum
		}}, contender{"Dense", func() (sum int) {
			ones := 0
			for _, k := range ks {
				this, next := v.Select1Pair(k + ones&1)
				ones = v.Rank1((this + next) >> 1)
				sum += ones
			}
			return sum
		}})
		b.Run("NewDense", func(b *testing.B) {
			b.SetBytes(n / 8)
			for b.Loop() {
				rank.NewDense(words, n)
			}
			b.ReportMetric(percentOf(v.Size(), words), "%more")
			b.ReportMetric(percentOf(4*(len(low.ranks)+len(low.selects)), words), "low-%more")
		})
	})
}

// inBatchesOf4096 returns a round that sums the answers of batch.
func inBatchesOf4096(batch func(dst, queries []int), queries []int) func() int {
	dst := make([]int, 4096)
	return func() (sum int) {
		for rest := queries; len(rest) > 0; rest = rest[len(dst):] {
			batch(dst, rest[:len(dst)])
			for _, answer := range dst {
				sum += answer
			}
		}
		return sum
	}
}

// BenchmarkInterleaved compares Interleaved with Vector on 2^32 bits. A round touches several times
// as many lines as the cache holds. The batch is also timed beside a read of each position's word:
// in a plain Go slice, and in one that asks for huge pages, as an Interleaved's lines do.
func BenchmarkInterleaved(b *testing.B) {
	const n, queries = 1 << min(32, bits.UintSize-2), 1 << 20
	eachShape(b, n, func(b *testing.B, words []uint64) {
		v, w := rank.New(words, n), rank.NewInterleaved(words, n)
		positions, ks := randomBelow(queries, n), randomBelow(queries, v.Ones())
		takeTurns(b, "Rank1", queries, contender{"Vector", func() (sum int) {
			for _, i := range positions {
				sum += v.Rank1(i)
			}
			return sum
		}}, contender{"Interleaved", func() (sum int) {
			for _, i := range positions {
				sum += w.Rank1(i)
			}
			return sum
		}})
		takeTurns(b, "Select1", queries, contender{"Vector", func() (sum int) {
			for _, k := range ks {
				sum += v.Select1(k)
			}
			return sum
		}}, contender{"Interleaved", func() (sum int) {
			for _, k := range ks {
				sum += w.Select1(k)
			}
			return sum
		}})
		takeTurns(b, "Select1Batch", queries,
			contender{"Vector", inBatchesOf4096(v.Select1Batch, ks)}, contender{"Interleaved", inBatchesOf4096(w.Select1Batch, ks)})

		vectorRanks := inBatchesOf4096(v.Rank1Batch, positions)
		ranks, onHugePages := vectorRanks(), mem.Make[uint64](len(words))
		copy(onHugePages, words)
		read := func(words []uint64) func() int {
			return func() int {
				var sum uint64
				for _, i := range positions {
					sum += words[i>>6]
				}
				runtime.KeepAlive(sum)
				return ranks // a read has no answer to compare
			}
		}
		takeTurns(b, "Rank1Batch", queries, contender{"read", read(words)}, contender{"hugeRead", read(onHugePages)},
			contender{"Vector", vectorRanks}, contender{"Interleaved", inBatchesOf4096(w.Rank1Batch, positions)})
		b.Run("NewInterleaved", func(b *testing.B) {
			b.SetBytes(n / 8)
			for b.Loop() {
				rank.NewInterleaved(words, n)
			}
			b.ReportMetric(percentOf(w.Size(), words), "%more")
		})
	})
}

// BenchmarkSmall queries 1,024 vectors of 64 to 4,096 bits at random.
func BenchmarkSmall(b *testing.B) {
	const count, queries = 1024, 1 << 16
	var (
		lows    [count]*lowVector
		vectors [count]*rank.Vector
		denses  [count]*rank.Dense
	)
	words := bitshape.All[0].Words(count * 4096)
	for j := range count {
		own := words[64*j:][:1+j%64]
		lows[j], vectors[j], denses[j] = newLowVector(own), rank.New(own, 64*len(own)), rank.NewDense(own, 64*len(own))
	}
	which, positions, ks := randomBelow(queries, count), randomBelow(2*queries, 1<<30)[queries:], make([]int, queries)
	for q, j := range which {
		ks[q], positions[q] = positions[q]%vectors[j].Ones(), positions[q]%vectors[j].Len()
	}
	takeTurns(b, "Rank1", queries, contender{"low", func() (sum int) {
		for q, j := range which {
			ones, _ := bitmap.Rank64(lows[j].words, lows[j].ranks, int32(positions[q]))
			sum += int(ones)
		}
		return sum
	}}, contender{"Dense", func() (sum int) {
		for q, j := range which {
			sum += denses[j].Rank1(positions[q])
		}
		return sum
	}}, contender{"Vector", func() (sum int) {
		for q, j := range which {
			sum += vectors[j].Rank1(positions[q])
		}
		return sum
	}})
	takeTurns(b, "Select1", queries, contender{"low", func() (sum int) {
		for q, j := range which {
			this, _ := bitmap.Select32R64(lows[j].words, lows[j].selects, lows[j].ranks, int32(ks[q]))
			sum += int(this)
		}
		return sum
	}}, contender{"Dense", func() (sum int) {
		for q, j := range which {
			sum += denses[j].Select1(ks[q])
		}
		return sum
	}}, contender{"Vector", func() (sum int) {
		for q, j := range which {
			sum += vectors[j].Select1(ks[q])
		}
		return sum
	}})
}
