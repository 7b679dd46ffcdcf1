package widematrix

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

// The tests of package wavelet compare every query with an oracle. These hold the kernels to
// their arrays.

func randomValues(n, width int) []uint32 {
	rng, values := rand.New(rand.NewPCG(1, 2)), make([]uint32, n)
	for i := range values {
		values[i] = rng.Uint32() >> (32 - width)
	}
	return values
}

// guard moves m's arrays next to an unreadable page, so that a read beyond them faults.
func guard(t *testing.T, m *Matrix, edge kerneltest.Edge) {
	for d := range m.Levels {
		l := &m.Levels[d]
		l.Words, l.Counts, l.Bases = kerneltest.ReadOnly(t, l.Words, edge), kerneltest.ReadOnly(t, l.Counts, edge), kerneltest.ReadOnly(t, l.Bases, edge)
	}
}

// eachLevel calls f with a guarded level of each width, at lengths around those of a block's
// halves. For each position and digit, leadsTo has the position on the next level.
func eachLevel(t *testing.T, f func(levels []layout.WideLevel, digits []uint32, leadsTo [][layout.Digits]int)) {
	t.Helper()
	for planes := 1; planes <= layout.DigitBits; planes++ {
		for i, n := range []int{1, 255, 256, 511, 512, 1300} {
			digits, leadsTo := randomValues(n, planes), make([][layout.Digits]int, n+1)
			sorted := slices.Sorted(slices.Values(digits))
			for digit := range uint32(layout.Digits) {
				leadsTo[0][digit], _ = slices.BinarySearch(sorted, digit)
			}
			for at, digit := range digits {
				leadsTo[at+1] = leadsTo[at]
				leadsTo[at+1][digit]++
			}
			m := Build(digits, planes)
			guard(t, m, kerneltest.Edges[(i+planes)%2])
			f(m.Levels, digits, leadsTo)
		}
	}
}

func TestSingleStepsEqualCounting(t *testing.T) {
	for _, name := range []string{"WideAccess", "WideFollow", "WideFollowAll"} {
		kerneltest.EachVersion(t, name, func(t *testing.T) {
			eachLevel(t, func(levels []layout.WideLevel, digits []uint32, leadsTo [][layout.Digits]int) {
				used := 1 << levels[0].Planes
				for i, want := range leadsTo {
					var all [layout.Digits]int
					kernel.WideFollowAll(&levels[0], i, &all)
					if one := kernel.WideFollow(levels, uint32(i%used), i); one != want[i%used] || !slices.Equal(all[:used], want[:used]) {
						t.Fatalf("position %d of %d leads to %v, and to %d for digit %d; want %v", i, len(digits), all, one, i%used, want)
					}
				}
				for i, want := range digits {
					if digit, below := kernel.WideAccess(levels, i); digit != want || below != leadsTo[i][want] {
						t.Fatalf("position %d of %d has digit %d and leads to %d", i, len(digits), digit, below)
					}
				}
			})
		})
	}
}

func TestBatchesEqualCounting(t *testing.T) {
	for name, step := range map[string]func(*layout.WideLevel, []uint32, []int){
		"WideAccessBatch": kernel.WideAccessBatch, "WideFollowBatch": kernel.WideFollowBatch,
	} {
		kerneltest.EachVersion(t, name, func(t *testing.T) {
			eachLevel(t, func(levels []layout.WideLevel, digits []uint32, leadsTo [][layout.Digits]int) {
				values, positions := kerneltest.Writable(t, digits, kerneltest.End), kerneltest.Writable(t, make([]int, len(digits)), kerneltest.End)
				for i := range positions {
					positions[i] = i
				}
				if name == "WideAccessBatch" {
					clear(values)
				}
				step(&levels[0], values, positions)
				for i, digit := range digits {
					if values[i] != digit || positions[i] != leadsTo[i][digit] {
						t.Fatalf("position %d of %d has digit %d and leads to %d", i, len(digits), values[i], positions[i])
					}
				}
			})
		})
	}
}

func TestDamagedMatrixIsHarmless(t *testing.T) {
	kerneltest.EachTier(t, func(t *testing.T) {
		codectest.Damage(t, Build(randomValues(1500, 6), 6), Decode, func(m *Matrix) {
			guard(t, m, kerneltest.End)
			for i := m.Len - 1; i >= 0; i -= 1 + m.Len/5 {
				value, rank := m.AccessRank(i)
				m.CountLess(i, m.Len, m.Quantile(i, m.Len, 0))
				m.RankBatch(make([]int, 1), []uint32{value}, []int{i})
				if at := m.Select(value, rank); at < -1 || at >= m.Len {
					t.Fatalf("Select gives %d of %d", at, m.Len)
				}
				byDigit, byBit := []layout.Span{{Lo: i, Hi: m.Len}}, []layout.Span{{Lo: i, Hi: m.Len}}
				for d := range m.Levels {
					byDigit = m.AppendChildren(nil, byDigit, d, 1)
				}
				for depth := range m.Width {
					byBit = m.AppendBinaryChildren(nil, byBit, depth, 1)
				}
				for _, s := range slices.Concat(byDigit, byBit) {
					if s.Lo < 0 || s.Lo >= s.Hi || s.Hi > m.Len {
						t.Fatalf("a descent ends at %v of %d", s, m.Len)
					}
				}
			}
		})
	})
}
