package popcount_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/popcount"
)

const chunkWords = kernel.ChunkBytes / 8

var pairs = []struct {
	name   string
	count  func(a, b []uint64) int
	counts func(x, y bool) bool
}{
	{"And", popcount.And, func(x, y bool) bool { return x && y }},
	{"Or", popcount.Or, func(x, y bool) bool { return x || y }},
	{"Xor", popcount.Xor, func(x, y bool) bool { return x != y }},
	{"AndNot", popcount.AndNot, func(x, y bool) bool { return x && !y }},
}

func bit(w []uint64, i int) bool { return i/64 < len(w) && w[i/64]>>(i%64)&1 == 1 }

// naive counts the i in [lo, hi) that are set.
func naive(lo, hi int, set func(i int) bool) int {
	ones := 0
	for i := lo; i < hi; i++ {
		if set(i) {
			ones++
		}
	}
	return ones
}

func naiveRange(w []uint64, lo, hi int) int {
	return naive(lo, hi, func(i int) bool { return bit(w, i) })
}

func naiveBytes(b []byte) int {
	return naive(0, 8*len(b), func(i int) bool { return b[i/8]>>(i%8)&1 == 1 })
}

func naivePair(a, b []uint64, counts func(x, y bool) bool) int {
	return naive(0, 64*max(len(a), len(b)), func(i int) bool { return counts(bit(a, i), bit(b, i)) })
}

func randomBytes(n int, seed byte) []byte {
	b := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(b) // never fails
	return b
}

func asWords(b []byte) []uint64 {
	w := make([]uint64, len(b)/8)
	for i := range w {
		w[i] = binary.LittleEndian.Uint64(b[8*i:])
	}
	return w
}

func randomWords(n int, seed byte) []uint64 { return asWords(randomBytes(8*n, seed)) }

// A check is a call and its right answer, worked out once for all the tiers.
type check struct {
	name string
	call func() int
	want int
}

func runChecks(t *testing.T, checks []check) {
	t.Helper()
	kerneltest.EachTier(t, func(t *testing.T) {
		for _, c := range checks {
			if got := c.call(); got != c.want {
				t.Fatalf("%s = %d, want %d", c.name, got, c.want)
			}
		}
	})
}

func TestWords(t *testing.T) {
	lengths := []int{chunkWords - 1, chunkWords, chunkWords + 1, 2*chunkWords + 3}
	for n := range 40 {
		lengths = append(lengths, n)
	}
	checks := []check{{"Words(nil)", func() int { return popcount.Words(nil) }, 0}}
	for _, n := range lengths {
		words := randomWords(n, 1)
		want := naiveRange(words, 0, 64*n)
		for _, edge := range kerneltest.Edges {
			w := kerneltest.ReadOnly(t, words, edge)
			checks = append(checks, check{fmt.Sprintf("Words of %d", n), func() int { return popcount.Words(w) }, want})
		}
	}
	runChecks(t, checks)
}

func TestBytesAtEveryLengthAndAlignment(t *testing.T) {
	const size = 200
	data := randomBytes(size, 2)
	atStart, atEnd := kerneltest.ReadOnly(t, data, kerneltest.Start), kerneltest.ReadOnly(t, data, kerneltest.End)
	checks := []check{{"Bytes(nil)", func() int { return popcount.Bytes(nil) }, 0}}
	for gap := range 9 {
		for n := range size - gap {
			for _, b := range [][]byte{atStart[gap:][:n], atEnd[size-gap-n:][:n]} {
				name := fmt.Sprintf("Bytes of %d, %d from a guard", n, gap)
				checks = append(checks, check{name, func() int { return popcount.Bytes(b) }, naiveBytes(b)})
			}
		}
	}
	runChecks(t, checks)
}

func TestRange(t *testing.T) {
	const n = 64 * 18
	words := randomWords(n/64, 3)
	before := make([]int, n+1)
	for i := range before {
		before[i] = naiveRange(words, 0, i)
	}
	kerneltest.EachTier(t, func(t *testing.T) {
		for _, edge := range kerneltest.Edges {
			w := kerneltest.ReadOnly(t, words, edge)
			for hi := range n + 1 {
				for lo := range hi + 1 {
					if testing.Short() && (lo+1)%64 > 2 {
						continue
					}
					if got, want := popcount.Range(w, lo, hi), before[hi]-before[lo]; got != want {
						t.Fatalf("Range(%d, %d) = %d, want %d", lo, hi, got, want)
					}
				}
			}
		}
	})
}

func TestRangeOutsideTheWordsPanics(t *testing.T) {
	for _, r := range [][2]int{{-1, 0}, {-1, -1}, {5, 4}, {0, 129}, {129, 129}, {0, math.MaxInt}, {math.MinInt, 1}} {
		t.Run(fmt.Sprint(r), func(t *testing.T) {
			defer func() {
				if message, _ := recover().(string); !strings.HasPrefix(message, "popcount: range") {
					t.Errorf("got the message %q", message)
				}
			}()
			popcount.Range(make([]uint64, 2, 8), r[0], r[1])
		})
	}
}

func TestPairsPadTheShorterSlice(t *testing.T) {
	lengths := [][2]int{{chunkWords, chunkWords}, {chunkWords + 9, chunkWords + 1}, {3, chunkWords + 9}}
	for i := range 20 * 20 {
		lengths = append(lengths, [2]int{i / 20, i % 20})
	}
	var checks []check
	for _, n := range lengths {
		a := kerneltest.ReadOnly(t, randomWords(n[0], 4), kerneltest.End)
		b := kerneltest.ReadOnly(t, randomWords(n[1], 5), kerneltest.End)
		for _, p := range pairs {
			checks = append(checks, check{fmt.Sprint(p.name, " of ", n), func() int { return p.count(a, b) }, naivePair(a, b, p.counts)})
		}
	}
	runChecks(t, checks)
}

func TestArgumentsStayOnTheStack(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		var a, b [32]uint64
		var c [256]byte
		ones := popcount.Words(a[:]) + popcount.Range(a[:], 1, 2000) + popcount.Bytes(c[:]) +
			popcount.And(a[:], b[:]) + popcount.Or(a[:], b[:]) + popcount.Xor(a[:], b[:]) + popcount.AndNot(a[:], b[:])
		if ones != 0 {
			t.Errorf("zeros have %d ones", ones)
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func FuzzAllTiersAgreeWithTheOracle(f *testing.F) {
	f.Add([]byte{}, []byte{1}, uint(0), uint(0))
	f.Add(randomBytes(2300, 6), randomBytes(2100, 7), uint(67), uint(17000))
	f.Fuzz(func(t *testing.T, x, y []byte, start, length uint) {
		a, b := asWords(x), asWords(y)
		lo := int(start % uint(64*len(a)+1))
		hi := lo + int(length%uint(64*len(a)-lo+1))
		checks := []check{
			{"Words", func() int { return popcount.Words(a) }, naiveRange(a, 0, 64*len(a))},
			{"Bytes", func() int { return popcount.Bytes(x[lo/8:]) }, naiveBytes(x[lo/8:])},
			{"Range", func() int { return popcount.Range(a, lo, hi) }, naiveRange(a, lo, hi)},
		}
		for _, p := range pairs {
			checks = append(checks, check{p.name, func() int { return p.count(a, b) }, naivePair(a, b, p.counts)})
		}
		runChecks(t, checks)
	})
}
