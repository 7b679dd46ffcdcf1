package rank_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/rank/internal/vectortest"
	"github.com/wavetop/wavetop/rank/repair"
	"github.com/wavetop/wavetop/rank/rrr"
)

func FuzzLoad(f *testing.F)            { fuzzLoad(f, rank.New, rank.Load) }
func FuzzLoadDense(f *testing.F)       { fuzzLoad(f, rank.NewDense, rank.LoadDense) }
func FuzzLoadInterleaved(f *testing.F) { fuzzLoad(f, rank.NewInterleaved, rank.LoadInterleaved) }
func FuzzLoadRRR(f *testing.F)         { fuzzLoad(f, rrr.New, rrr.Load) }
func FuzzLoadRePair(f *testing.F)      { fuzzLoad(f, repair.New, repair.Load) }

// fuzzLoad starts from saved vectors, whole and damaged, and queries whatever loads. The
// data ends at an unreadable page, so that a read beyond it crashes.
func fuzzLoad[V vectortest.Vector](f *testing.F, build func([]uint64, int) V, load func([]byte) (V, int, error)) {
	rng := rand.New(rand.NewPCG(1, 2))
	random := randomWords(400)
	compressible := slices.Concat(slices.Repeat(random[:7], 40), make([]uint64, 120))
	for _, words := range [][]uint64{random, compressible} {
		for _, n := range []int{0, 300, 700, 25_000, 25_000} {
			saved := bittest.Saved(f, build(words, n))
			f.Add(slices.Clone(saved))
			bittest.Damage(rng, saved[len(saved)/2:], 30)
			f.Add(saved)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		v, _, err := load(kerneltest.ReadOnly(t, data[:len(data)&^7], kerneltest.End))
		if err != nil {
			return
		}
		var arguments []int
		for i := v.Len(); i >= 0; i -= 1 + v.Len()/100 {
			arguments = append(arguments, i)
		}
		kerneltest.EachTier(t, func(t *testing.T) {
			got := make([]int, len(arguments))
			v.Rank0Batch(got, arguments)
			v.Select1Batch(got, arguments)
			for j, a := range arguments {
				v.Rank1(a)
				if a < v.Len() {
					v.Get(a)
				}
				found := []int{got[j], v.Select1(a), v.Select0(a)}
				if v, ok := vectortest.Vector(v).(vector); ok {
					this, next := v.Select1Pair(a)
					thisZero, nextZero := v.Select0Pair(a)
					found = append(found, this, next, thisZero, nextZero, v.NextOne(a), v.PrevOne(a))
				}
				if slices.Min(found) < -1 || slices.Max(found) >= v.Len() {
					t.Fatalf("%d bits: selects of %d give %v", v.Len(), a, found)
				}
			}
		})
	})
}
