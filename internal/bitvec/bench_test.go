package bitvec

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

// eachSize runs f on random bits that fit in the cache, and on some that do not.
func eachSize(b *testing.B, f func(b *testing.B, words []uint64)) {
	b.Helper()
	for _, log := range []int{20, 30} {
		b.Run(fmt.Sprint("bits=2^", log), func(b *testing.B) {
			words := make([]uint64, 1<<log/64)
			for i := range words {
				words[i] = rand.Uint64()
			}
			f(b, words)
		})
	}
}

func BenchmarkQuery(b *testing.B) {
	eachSize(b, func(b *testing.B, words []uint64) {
		v := New(words, 64*len(words))
		v.SampleForSelect()
		const batch = 4096
		arguments, dst := make([]int, 512*batch), make([]int, batch)
		for _, q := range queries {
			b.Run(q.kernel, func(b *testing.B) {
				limit := min(v.Ones(), v.Zeros())
				if q.rank {
					limit = v.Len()
				}
				for j := range arguments {
					arguments[j] = rand.IntN(limit)
				}
				kerneltest.EachVersion(b, q.kernel, func(b *testing.B) {
					for done := 0; done < b.N; done += batch {
						q.answer(v, dst, arguments[done%len(arguments):][:min(batch, b.N-done)])
					}
				})
			})
		}
	})
}

func BenchmarkNew(b *testing.B) {
	eachSize(b, func(b *testing.B, words []uint64) {
		kerneltest.EachVersion(b, "CountBlocks", func(b *testing.B) {
			b.SetBytes(int64(8 * len(words)))
			for b.Loop() {
				New(words, 64*len(words))
			}
		})
	})
}

func BenchmarkSampleForSelect(b *testing.B) {
	eachSize(b, func(b *testing.B, words []uint64) {
		v := New(words, 64*len(words))
		kerneltest.EachVersion(b, "FindBlocks", func(b *testing.B) {
			b.SetBytes(int64(8 * len(words)))
			for b.Loop() {
				v.SampleForSelect()
			}
		})
	})
}
