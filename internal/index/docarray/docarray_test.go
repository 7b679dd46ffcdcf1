package docarray

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/index/indextest"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

const testBits = 6

// saved lets a Sequence be written with its kind.
type saved struct{ Sequence }

func (s saved) Encode(w *codec.Writer) { Encode(w, s.Sequence) }

func decodeSaved(r *codec.Reader) saved { return saved{Decode(r)} }

// eachSequence runs a subtest for every way to store some documents, which come in runs.
func eachSequence(t *testing.T, test func(t *testing.T, s Counter, docs []uint32, rng *rand.Rand)) {
	for name, build := range map[string]Maker{
		"flat": Wavelet(0, wavematrix.Plain), "hybrid": Wavelet(2, wavematrix.Plain), "compressed": Compressed(3),
		"plain": Wavelet(testBits, wavematrix.Plain), "RRR": Wavelet(testBits, wavematrix.RRR),
		"Re-Pair": Wavelet(testBits, wavematrix.RePair(t.Context())), "Golynski": Golynski,
	} {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			var docs []uint32
			for len(docs) < 3000 {
				docs = append(docs, slices.Repeat([]uint32{rng.Uint32N(50)}, 1+rng.IntN(5))...)
			}
			s, err := build(t.Context(), slices.Clone(docs), testBits)
			if err != nil {
				t.Fatal(err)
			}
			test(t, codectest.Reload(t, saved{s}, decodeSaved).Sequence.(Counter), docs, rng)
		})
	}
}

func randomRange(rng *rand.Rand, n int) (lo, hi int) {
	lo = rng.IntN(n + 1)
	return lo, lo + rng.IntN(n-lo+1)
}

func hasLeaves(s Sequence) bool {
	a, ok := s.(*Array)
	return ok && a.Leaves.Width() > 0
}

func TestCounts(t *testing.T) {
	eachSequence(t, func(t *testing.T, s Counter, docs []uint32, rng *rand.Rand) {
		for range 40 {
			lo, hi := randomRange(rng, len(docs))
			want := indextest.Ranking(docs[lo:hi])
			want = append(want, tally.MakeKey(1<<testBits-1, 0)) // one that never occurs
			got := make([]tally.Key, len(want))
			for i, key := range want {
				got[i] = tally.MakeKey(key.Doc(), 0)
				if count := s.Count(key.Doc(), lo, hi); count != int(key.Freq()) {
					t.Fatalf("Count(%d, %d, %d) = %d, want %d", key.Doc(), lo, hi, count, key.Freq())
				}
			}
			if s.AddCounts(got, lo, hi); !slices.Equal(got, want) {
				t.Fatalf("AddCounts from %d to %d gives %x, want %x", lo, hi, got, want)
			}
		}
	})
}

func TestAccessRangeAndQuantiles(t *testing.T) {
	eachSequence(t, func(t *testing.T, s Counter, docs []uint32, rng *rand.Rand) {
		for i := 0; i < 20 && !hasLeaves(s); i++ {
			lo, hi := randomRange(rng, len(docs))
			got := make([]uint32, hi-lo)
			if s.AccessRange(got, lo); !slices.Equal(got, docs[lo:hi]) {
				t.Fatalf("rows %d to %d are %v, want %v", lo, hi, got, docs[lo:hi])
			}
			if a, ok := s.(*Array); ok && lo < hi {
				sorted, at := slices.Sorted(slices.Values(got)), rng.IntN(hi-lo)
				first, _ := slices.BinarySearch(sorted, sorted[at])
				end, _ := slices.BinarySearch(sorted, sorted[at]+1)
				quantiles := []Quantile{{Lo: at}}
				if a.Quantiles(quantiles, lo, hi); quantiles[0] != (Quantile{sorted[at], first, end}) {
					t.Fatalf("quantile %d of rows %d to %d is %+v, want %d from %d to %d", at, lo, hi, quantiles[0], sorted[at], first, end)
				}
			}
		}
	})
}

func TestVerifyFindsOneWrongDocument(t *testing.T) {
	eachSequence(t, func(t *testing.T, s Counter, docs []uint32, rng *rand.Rand) {
		if err := s.Verify(t.Context(), slices.Clone(docs)); err != nil {
			t.Fatal(err)
		}
		for bit := range testBits {
			other := slices.Clone(docs)
			other[rng.IntN(len(docs))] ^= 1 << bit
			if s.Verify(t.Context(), other) == nil {
				t.Errorf("a change to bit %d passes", bit)
			}
		}
	})
}
