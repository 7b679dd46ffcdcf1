package rank_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/rank/internal/vectortest"
)

func randomWords(n int) []uint64 {
	rng, words := rand.New(rand.NewPCG(1, 2)), make([]uint64, n)
	for i := range words {
		words[i] = rng.Uint64()
	}
	return words
}

func TestBorrowsReadOnlyWordsAtAPageEdge(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		kerneltest.EachTier(t, func(t *testing.T) {
			for _, size := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 16, 17, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 93} {
				words := kerneltest.ReadOnly(t, randomWords(size), kerneltest.Edges[size%2])
				for _, n := range []int{64 * size, max(64*size-1, 0), 20 * size} {
					checkAll(t, l.build(words, n), bittest.NewOracle(words, n))
				}
			}
		})
	})
}

func TestEveryShapeEqualsTheOracle(t *testing.T) {
	examples := bittest.Examples(0, 64, 512, 1300, 4096, 1<<16)
	eachLayout(t, func(t *testing.T, l layout) {
		for _, e := range examples {
			checkAll(t, l.build(e.Words, e.Len()), e.Oracle)
		}
	})
}

func TestInterleavedKeepsNoWordOfTheCaller(t *testing.T) {
	for _, n := range []int{100, 5000} {
		words := randomWords(80)
		o, v := bittest.NewOracle(words, n), rank.NewInterleaved(words, n)
		clear(words)
		checkAll(t, v, o)
	}
}

func FuzzQueries(f *testing.F) {
	f.Add([]byte{}, uint16(0), uint8(0))
	f.Add([]byte("eight byand more"), uint16(3), uint8(1))
	f.Add([]byte("\x01\x00\x00\x00\x00\x00\x00\x80\xff\xff\xff\xff\xff\xff\xff\xfe"), uint16(70), uint8(90))
	f.Fuzz(func(t *testing.T, data []byte, cut uint16, stretch uint8) {
		// Each word is followed by a run of its top bit, so that short inputs span several blocks and superblocks.
		var words []uint64
		for ; len(data) >= 8 && len(words) < 2100; data = data[8:] {
			w := binary.LittleEndian.Uint64(data)
			words = append(append(words, w), slices.Repeat([]uint64{-(w >> 63)}, int(stretch)*int(w&3))...)
		}
		n := max(64*len(words)-int(cut), 0)
		o := bittest.NewOracle(words, n)
		words = kerneltest.ReadOnly(t, words, kerneltest.End)
		kerneltest.EachTier(t, func(t *testing.T) {
			for _, l := range layouts {
				checkAll(t, l.build(words, n), o)
			}
		})
	})
}

// The vectors are long enough for counts to pass 2^16, 2^24 and 2^32. Every word has only its
// lowest bit clear, so the answers follow from a formula.
func TestCountersPassTheirWidths(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		lengths := []uint64{1<<24 + 1<<19}
		if !testing.Short() && math.MaxInt > math.MaxUint32 {
			lengths = append(lengths, 1<<32-1, 1<<32, 1<<32+1, 1<<32+1<<27)
		}
		words := slices.Repeat([]uint64{^uint64(1)}, int(slices.Max(lengths)/64))
		for _, length := range lengths {
			n := int(length)
			v := l.build(words, n)
			positions := []int{n - 1, n - 2}
			for power := 1 << 15; power > 0 && power < n; power *= 2 {
				for _, near := range []int{power, power / 63 * 64} { // the position, or the count, is a power of two
					for i := near - 70; i < min(near+70, n); i++ {
						positions = append(positions, i)
					}
				}
			}
			kerneltest.EachTier(t, func(t *testing.T) {
				ranks := make([]int, len(positions))
				v.Rank1Batch(ranks, positions)
				selects := slices.Clone(ranks)
				v.Select1Batch(selects, selects)
				for j, i := range positions {
					ones, found := i-(i+63)/64, v.Select0(i/64)
					if i%64 != 0 {
						found = v.Select1(ones)
					}
					if v.Rank1(i) != ones || ranks[j] != ones || found != i || i%64 != 0 && selects[j] != i {
						t.Fatalf("%d bits: at %d, rank is %d and %d, want %d; select is %d and %d", n, i, v.Rank1(i), ranks[j], ones, found, selects[j])
					}
				}
				if ones := n - (n+63)/64; v.Ones() != ones || v.Rank1(n) != ones || v.Select1(ones) != -1 {
					t.Errorf("%d bits: the end is wrong", n)
				}
			})
		}
	})
}

func TestSizeIsWithinItsBounds(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		words := randomWords(1 << 18)
		lengths := []int{1<<20 - 1, 1 << 20, 1<<20 + 1}
		for n := 0; n <= 64*len(words); n += n/16 + 500 {
			lengths = append(lengths, n)
		}
		for _, n := range lengths {
			limit := n / 8 * l.percent / 100
			if n < 1<<20 {
				limit += l.bytes
			}
			if got, counts := l.build(words, n).Size(), n/256; got > limit || got < counts {
				t.Errorf("%d bits: Size is %d, want from %d to %d", n, got, counts, limit)
			}
		}
	})
}

func TestMistakesPanic(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		v, long := l.build(randomWords(2), 100), l.build(randomWords(80), 5000)
		for want, f := range map[string]func(){
			"cannot index -1 bits":                           func() { l.build(nil, -1) },
			"cannot index 65 bits of 1 words":                func() { l.build(make([]uint64, 1, 2), 65) },
			"position 100 is out of range with length 100":   func() { v.Get(100) },
			"position 100 is out":                            func() { v.GetRank1(100) },
			"position -3 ":                                   func() { v.GetRank1(-3) },
			"position 5000 is out of range with length 5000": func() { long.GetRank1(5000) },
			"position 5000 ":                                 func() { long.Get(5000) },
			"position 5001 ":                                 func() { long.Rank1(5001) },
			"position -4 ":                                   func() { long.Rank0(-4) },
			"position 103 ":                                  func() { v.Rank1Batch(make([]int, 2), []int{0, 103}) },
			"position -1 ":                                   func() { v.Get(-1) },
			"position 101 ":                                  func() { v.Rank1(101) },
			"position -2 ":                                   func() { v.Rank1(-2) },
			"position 102 ":                                  func() { v.Rank0(102) },
			"dst has length 1, too short for 2":              func() { v.Rank1Batch(make([]int, 1, 9), make([]int, 2)) },
			"dst has length 2,":                              func() { v.Rank0Batch(make([]int, 2), make([]int, 3)) },
			"dst has length 3,":                              func() { v.Select1Batch(make([]int, 3), make([]int, 4)) },
			"dst has length 0,":                              func() { v.Select0Batch(nil, make([]int, 1)) },
		} {
			if got := bittest.PanicMessage(f); !strings.HasPrefix(got, "rank: "+want) {
				t.Errorf("panicked with %q, want %q", got, want)
			}
		}
	})
}

func TestZeroVector(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		kerneltest.EachTier(t, func(t *testing.T) { vectortest.CheckZero(t, l.zero()) })
		if _, err := l.zero().MarshalBinary(); err == nil || !strings.Contains(err.Error(), "zero "+l.name) {
			t.Errorf("MarshalBinary gives the error %v", err)
		}
	})
}

func TestBadPositionAnywhereInABatchPanics(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		kerneltest.EachTier(t, func(t *testing.T) {
			v := l.build(kerneltest.ReadOnly(t, randomWords(128), kerneltest.End), 8192)
			for _, at := range []int{0, 1, 64, 127, 128, 1023, 1024, 1099} {
				for _, bad := range []int{-1, 8193, 1 << 20, math.MaxInt, math.MinInt} {
					for _, batch := range []func(_, _ []int){v.Rank1Batch, v.Rank0Batch} {
						both := make([]int, 1100)
						both[at] = bad
						if got := bittest.PanicMessage(func() { batch(both, both) }); !strings.Contains(got, fmt.Sprintf("position %d is", bad)) {
							t.Fatalf("position %d as query %d: panicked with %q", bad, at, got)
						}
					}
				}
			}
		})
	})
}

// The calls are on the concrete types, since an interface would move the batch to the heap.
func TestQueriesDoNotAllocate(t *testing.T) {
	for _, n := range []int{3000, 6400} {
		words := randomWords(100)
		v, d, w := rank.New(words, n), rank.NewDense(words, n), rank.NewInterleaved(words, n)
		allocations := testing.AllocsPerRun(10, func() {
			both := [...]int{
				v.Rank1(2000), v.Rank0(2000), v.Select1(1000), v.Select0(1000), v.NextOne(-1), v.PrevOne(n + 1),
				d.Rank1(2000), d.Rank0(2000), d.Select1(1000), d.Select0(1000), d.NextOne(-1), d.PrevOne(n + 1),
				w.Rank1(2000), w.Rank0(2000), w.Select1(1000), w.Select0(1000), w.NextOne(-1), w.PrevOne(n + 1),
			}
			v.Rank1Batch(both[:], both[:])
			d.Rank1Batch(both[:], both[:])
			w.Rank1Batch(both[:], both[:])
			v.Select0Batch(both[:], both[:])
			d.Select0Batch(both[:], both[:])
			w.Select0Batch(both[:], both[:])
		})
		if allocations != 0 {
			t.Errorf("%d bits: %v allocations", n, allocations)
		}
	}
}
