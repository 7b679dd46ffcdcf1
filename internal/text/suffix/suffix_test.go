package suffix

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// granularities run from the default to one so fine that a short text takes every path.
var granularities = []granularity{
	defaultGranularity(),
	{workers: 1, chunk: 64, batch: 2, smallSort: 1},
	{workers: 3, chunk: 64, batch: 7, smallSort: 3},
}

func naive(text []byte) (sa, lcp []uint32) {
	sa, lcp = make([]uint32, len(text)), make([]uint32, len(text))
	for i := range sa {
		sa[i] = uint32(i)
	}
	slices.SortFunc(sa, func(a, b uint32) int { return bytes.Compare(text[a:], text[b:]) })
	for i := 1; i < len(sa); i++ {
		for a, b := text[sa[i-1]:], text[sa[i]:]; len(a) > 0 && a[0] == b[0]; a, b = a[1:], b[1:] {
			lcp[i]++
		}
	}
	return sa, lcp
}

func compareWithNaive(t *testing.T, text []byte) {
	t.Helper()
	wantSA, wantLCP := naive(text)
	for _, g := range granularities {
		sa, err := sortWith(newJob(t.Context(), nil, g), text)
		if err != nil || !slices.Equal(sa, wantSA) {
			t.Fatalf("%+v: wrong suffix array for %.200q (error %v)", g, text, err)
		}
		lcp, err := lcpWith(newJob(t.Context(), nil, g), text, sa)
		if err != nil || !slices.Equal(lcp, wantLCP) {
			t.Fatalf("%+v: wrong LCP array for %.200q (error %v)", g, text, err)
		}
	}
}

func TestTheDocumentedExample(t *testing.T) {
	text := []byte("baabaabac")
	lms, err := findLMS(newJob(t.Context(), nil, defaultGranularity()), text)
	if got := slices.Collect(lms.each(0, len(text))); err != nil || !slices.Equal(got, []int{1, 4, 7}) {
		t.Errorf("the LMS positions are %v (error %v)", got, err)
	}
	sa, lcp := sortAndLCP(t, text)
	if !slices.Equal(sa, []uint32{1, 4, 2, 5, 7, 0, 3, 6, 8}) || !slices.Equal(lcp, []uint32{0, 4, 1, 3, 1, 0, 5, 2, 0}) {
		t.Errorf("the suffix array is %v, and the LCP array %v", sa, lcp)
	}
}

func TestEveryShortText(t *testing.T) {
	for letters, longest := range map[string]int{"\x00\xff": 13, "\x00\x01b": 8} {
		if testing.Short() {
			longest -= 3
		}
		var grow func(text []byte)
		grow = func(text []byte) {
			compareWithNaive(t, text)
			if len(text) < longest {
				for _, c := range []byte(letters) {
					grow(append(text, c))
				}
			}
		}
		grow(nil)
	}
}

func randomText(random *rand.Rand, n, letters int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte(random.IntN(letters))
	}
	return text
}

// patchwork joins random letters, runs and copies of what came before.
func patchwork(random *rand.Rand, n, letters int) []byte {
	text := randomText(random, 1, letters)
	for len(text) < n {
		length := 1 + random.IntN(1<<random.IntN(8))
		switch random.IntN(3) {
		case 0:
			text = append(text, randomText(random, length, letters)...)
		case 1:
			text = append(text, bytes.Repeat(randomText(random, 1, letters), length)...)
		default:
			for from := random.IntN(len(text)); length > 0; from, length = from+1, length-1 {
				text = append(text, text[from])
			}
		}
	}
	return text[:n]
}

func TestRandomTexts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	rounds := 200
	if testing.Short() {
		rounds = 20
	}
	for range rounds {
		n, letters := random.IntN(2000), 2<<random.IntN(8)
		compareWithNaive(t, randomText(random, n, letters))
		compareWithNaive(t, patchwork(random, n, letters))
	}
}

type hardText struct {
	name string
	text []byte
}

// hardTexts returns texts of n bytes with long LMS substrings, deep recursion, long common prefixes or no LMS suffix at all.
func hardTexts(n int) []hardText {
	random := rand.New(rand.NewPCG(3, 4))
	repeat := func(unit []byte) []byte { return bytes.Repeat(unit, n/len(unit)+1)[:n] }
	fibonacci := []byte("ab")
	for shorter := 1; len(fibonacci) < n; {
		fibonacci, shorter = append(fibonacci, fibonacci[:shorter]...), len(fibonacci)
	}
	// Every other suffix is LMS, which leaves no spare room in sa.
	zigzag := randomText(random, n/2+1, 128)
	for i := 0; i < len(zigzag); i += 2 {
		zigzag[i] += 128
	}
	var stairs []byte
	for run := 1; len(stairs) < n; run++ {
		stairs = append(append(stairs, make([]byte, run)...), 1)
	}
	return []hardText{
		{"zeros", make([]byte, n)},
		{"S-type run", append(make([]byte, n-1), 1)},
		{"period two", repeat([]byte("ab"))},
		{"long runs", repeat(append(make([]byte, n/3), 1))},
		{"stairs", stairs[:n]},
		{"fibonacci", fibonacci[:n]},
		{"identical documents", repeat(randomText(random, min(n/20, 5000), 26))},
		{"zigzag twice", repeat(zigzag[:n/4*2])},
		{"patchwork", patchwork(random, n, 4)},
		{"random", randomText(random, n, 256)},
	}
}

func TestHardTexts(t *testing.T) {
	for _, hard := range hardTexts(2500) {
		t.Run(hard.name, func(t *testing.T) { compareWithNaive(t, hard.text) })
	}
}

// verify checks both arrays in linear time, where the naive sort is too slow.
func verify(text []byte, sa, lcp []uint32) error {
	rows := make([]uint32, len(text)+1) // from 1; the empty suffix has 0
	for i, p := range sa {
		rows[p] = uint32(i + 1)
	}
	shared := 0
	for p, row := range rows[:len(text)] {
		shared = max(shared-1, 0)
		if row == 0 {
			return fmt.Errorf("suffix %d is missing", p)
		}
		if row > 1 {
			q := int(sa[row-2])
			if text[q] > text[p] || text[q] == text[p] && rows[q+1] > rows[p+1] {
				return fmt.Errorf("suffixes %d and %d are out of order", q, p)
			}
			for max(p, q)+shared < len(text) && text[p+shared] == text[q+shared] {
				shared++
			}
		}
		if int(lcp[row-1]) != shared {
			return fmt.Errorf("suffix %d has LCP %d, want %d", p, lcp[row-1], shared)
		}
	}
	return nil
}

func sortAndLCP(tb testing.TB, text []byte) (sa, lcp []uint32) {
	tb.Helper()
	sa, err := Sort(tb.Context(), text, nil)
	if err == nil {
		lcp, err = LCP(tb.Context(), text, sa, nil)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return sa, lcp
}

func TestLongTexts(t *testing.T) {
	n := 1 << 20
	if testing.Short() {
		n = 70_000
	}
	for _, hard := range hardTexts(n) {
		sa, lcp := sortAndLCP(t, hard.text)
		if err := verify(hard.text, sa, lcp); err != nil {
			t.Errorf("%s: %v", hard.name, err)
		}
	}
}

// forSortAndLCP runs test on Sort and on LCP, at a fine granularity.
func forSortAndLCP(t *testing.T, test func(t *testing.T, run func(context.Context, func(float64)) ([]uint32, error))) {
	t.Helper()
	text := patchwork(rand.New(rand.NewPCG(5, 6)), 10_000, 4)
	sa, _ := naive(text)
	for _, g := range granularities[1:] {
		t.Run("Sort", func(t *testing.T) {
			test(t, func(ctx context.Context, progress func(float64)) ([]uint32, error) {
				return sortWith(newJob(ctx, progress, g), text)
			})
		})
		t.Run("LCP", func(t *testing.T) {
			test(t, func(ctx context.Context, progress func(float64)) ([]uint32, error) {
				return lcpWith(newJob(ctx, progress, g), text, sa)
			})
		})
	}
}

func TestProgressRisesToOne(t *testing.T) {
	forSortAndLCP(t, func(t *testing.T, run func(context.Context, func(float64)) ([]uint32, error)) {
		last := 0.0
		_, err := run(t.Context(), func(done float64) {
			if done <= last {
				t.Errorf("progress went from %v to %v", last, done)
			}
			last = done
		})
		if err != nil || last != 1 {
			t.Errorf("ended at %v with error %v", last, err)
		}
	})
}

func TestCancelAtAnyPoint(t *testing.T) {
	forSortAndLCP(t, func(t *testing.T, run func(context.Context, func(float64)) ([]uint32, error)) {
		for point := 0.0; point < 1; point += 0.01 {
			ctx, cancel := context.WithCancel(t.Context())
			if point == 0 {
				cancel()
			}
			reportsAfter := 0
			result, err := run(ctx, func(done float64) {
				reportsAfter += oneIf(ctx.Err() != nil)
				if done >= point && done < 1 {
					cancel()
				}
			})
			if ctx.Err() != nil && (!errors.Is(err, context.Canceled) || result != nil || reportsAfter > 0) {
				t.Fatalf("cancelled at %.2f: error %v after %d more reports", point, err, reportsAfter)
			}
			cancel()
		}
	})
}

func BenchmarkHardTexts(b *testing.B) {
	for _, hard := range hardTexts(16 << 20) {
		b.Run(hard.name, func(b *testing.B) {
			b.SetBytes(int64(len(hard.text)))
			for b.Loop() {
				sortAndLCP(b, hard.text)
			}
		})
	}
}
