package wavematrix

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

func levelOf(t *testing.T, makeLevel LevelMaker, bits []bool) Level {
	t.Helper()
	words := bittest.Words(bits)
	words[len(words)-1] &= math.MaxUint64 >> (-len(bits) & 63)
	l, err := makeLevel(0, words, len(bits))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func eachAdaptedKind(t *testing.T, test func(*testing.T, LevelMaker)) {
	stepped, err := Stepped(1024)
	if err != nil {
		t.Fatal(err)
	}
	for name, makeLevel := range map[string]LevelMaker{"stepped": stepped, "RRR": RRR, "Re-Pair": RePair(t.Context())} {
		t.Run(name, func(t *testing.T) { test(t, makeLevel) })
	}
}

// nodesWithin returns nodes of every length, with empty middles and flanks among them.
func nodesWithin(n, count int) (spans []layout.Span, flanked []layout.Flanked) {
	rng := rand.New(rand.NewPCG(5, uint64(count)))
	for prefix := range count {
		at := rng.IntN(n + 1)
		next := func() int {
			at = min(at+rng.IntN(1<<rng.IntN(13)), n)
			return at
		}
		f := layout.Flanked{Lo: next(), InnerLo: next(), InnerHi: next(), Hi: next(), Prefix: prefix}
		spans, flanked = append(spans, layout.Span{Lo: f.Lo, Hi: f.Hi, Prefix: prefix}), append(flanked, f)
	}
	return spans, flanked
}

func childrenOf[T layout.Span | layout.Flanked](project func(dst, src []T, minLen int) int, src []T, minLen int) []T {
	dst := make([]T, 2*len(src))
	return dst[:project(dst, src, minLen)]
}

func TestAdaptedLevelsAgreeWithPlain(t *testing.T) {
	const n = 40_001
	eachAdaptedKind(t, func(t *testing.T, makeLevel LevelMaker) {
		for _, shape := range bittest.Shapes {
			bits := shape.Bits(n)
			plain := levelOf(t, Plain, bits)
			l := codectest.Reload(t, &Matrix{Len: n, Levels: []Level{levelOf(t, makeLevel, bits)}}, Decode).Levels[0]
			for i := 0; i < n; i += 97 {
				if l.Get(i) != bits[i] || l.Rank1(i) != plain.Rank1(i) || l.Select1(i) != plain.Select1(i) || l.Select0(i) != plain.Select0(i) {
					t.Fatalf("%s: an answer at %d differs", shape.Name, i)
				}
			}
			for _, count := range []int{0, 1, 2, 33, 500} {
				spans, flanked := nodesWithin(n, count)
				for _, minLen := range []int{1, 40} {
					if !slices.Equal(childrenOf(l.Project, spans, minLen), childrenOf(plain.Project, spans, minLen)) ||
						!slices.Equal(childrenOf(l.ProjectFlanked, flanked, minLen), childrenOf(plain.ProjectFlanked, flanked, minLen)) {
						t.Fatalf("%s: the children of %d nodes differ from length %d", shape.Name, count, minLen)
					}
				}
			}
		}
	})
}

func TestAdaptedProjectionDoesNotAllocate(t *testing.T) {
	eachAdaptedKind(t, func(t *testing.T, makeLevel LevelMaker) {
		l := levelOf(t, makeLevel, bittest.Repetitive(9000))
		spans, flanked := nodesWithin(9000, 100)
		spansBelow, flankedBelow := make([]layout.Span, 200), make([]layout.Flanked, 200)
		if n := testing.AllocsPerRun(3, func() { l.Project(spansBelow, spans, 1); l.ProjectFlanked(flankedBelow, flanked, 1) }); n != 0 {
			t.Errorf("%v allocations", n)
		}
	})
}

func TestDamagedAdaptedLevelsKeepNodesInOrder(t *testing.T) {
	const n = 20_000
	eachAdaptedKind(t, func(t *testing.T, makeLevel LevelMaker) {
		l := levelOf(t, makeLevel, bittest.Repetitive(n))
		codectest.Damage(t, l, decoders[l.Kind()], func(l Level) {
			spans, flanked := nodesWithin(l.Len(), 50)
			for _, c := range childrenOf(l.Project, spans, 1) {
				if !slices.IsSorted([]int{0, c.Lo, c.Hi, l.Len()}) || c.Hi-c.Lo > spans[c.Prefix/2].Hi-spans[c.Prefix/2].Lo {
					t.Fatalf("child %v", c)
				}
			}
			for _, c := range childrenOf(l.ProjectFlanked, flanked, 1) {
				if !slices.IsSorted([]int{0, c.Lo, c.InnerLo, c.InnerHi, c.Hi, l.Len()}) || c.Hi-c.Lo > spans[c.Prefix/2].Hi-spans[c.Prefix/2].Lo {
					t.Fatalf("child %v", c)
				}
			}
		})
	})
}

func TestAlphaChoosesBySize(t *testing.T) {
	for _, c := range []struct {
		shape string
		alpha float64
		want  Kind
	}{
		{"random", 1, KindPlain},
		{"dense", 1, KindRRR},
		{"repetitive", 1, KindRePair},
		{"repetitive", 0.5, KindRePair},
		{"repetitive", 0.01, KindPlain},
		{"zeros", 1, KindRePair},
		{"zeros", 0, KindRRR},
	} {
		makeLevel, err := Alpha(t.Context(), c.alpha, Plain)
		if err != nil {
			t.Fatal(err)
		}
		if got := levelOf(t, makeLevel, bittest.ShapeNamed(c.shape).Bits(200_000)).Kind(); got != c.want {
			t.Errorf("%s bits at alpha %v take kind %d, want %d", c.shape, c.alpha, got, c.want)
		}
	}
}

func TestAlphaStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	makeLevel, err := Alpha(ctx, 1, Plain)
	if err == nil {
		_, err = makeLevel(0, make([]uint64, 10), 640)
	}
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}

func TestLongerStepsAreSmaller(t *testing.T) {
	bits, previous := bittest.Patchy(1<<19), math.MaxInt
	for step := 64; step <= 4096; step *= 2 {
		makeLevel, err := Stepped(step)
		if err != nil {
			t.Fatal(err)
		}
		size := codec.Size(levelOf(t, makeLevel, bits))
		if size >= previous {
			t.Errorf("step %d takes %d bytes, and half of it %d", step, size, previous)
		}
		previous = size
	}
}

func TestBadStepAndAlphaAreErrors(t *testing.T) {
	for _, step := range []int{-64, 0, 32, 100, 1 << 17} {
		if _, err := Stepped(step); err == nil {
			t.Errorf("step %d is accepted", step)
		}
	}
	for _, alpha := range []float64{-0.1, 1.1, math.NaN()} {
		if _, err := Alpha(t.Context(), alpha, Plain); err == nil {
			t.Errorf("alpha %v is accepted", alpha)
		}
	}
}
