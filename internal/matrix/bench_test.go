package matrix

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/bitvec"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/layout"
	"github.com/wavetop/wavetop/internal/mem"
)

const (
	descentDepth = 8
	descentLen   = 1 << 20
)

// BenchmarkDescent takes nodes down the levels as a top-k query does, each descent
// waiting for the one before it. A quarter of the bits are set, and minLen lets
// only the zero children survive, so the number of nodes stays the same.
func BenchmarkDescent(b *testing.B) {
	for _, log := range []int{21, 29} {
		b.Run(fmt.Sprint("bits=2^", log), func(b *testing.B) {
			levels := randomLevels(1 << log)
			for _, width := range []int{1, 4, 16, 1024} {
				b.Run(fmt.Sprint("Project/nodes=", width), func(b *testing.B) {
					descend(b, "Project", levels, width, Level.Project, func(after layout.Span, lo int) layout.Span {
						return layout.Span{Lo: lo + after.Lo&1, Hi: lo + descentLen}
					})
				})
				b.Run(fmt.Sprint("ProjectFlanked/nodes=", width), func(b *testing.B) {
					descend(b, "ProjectFlanked", levels, width, Level.ProjectFlanked, func(after layout.Flanked, lo int) layout.Flanked {
						return layout.Flanked{Lo: lo + after.Lo&1, InnerLo: lo + 400, InnerHi: lo + descentLen - 400, Hi: lo + descentLen}
					})
				})
			}
		})
	}
}

func randomLevels(n int) (levels []Level) {
	for range descentDepth {
		words := mem.Make[uint64](n / 64)
		for i := range words {
			words[i] = rand.Uint64() & rand.Uint64()
		}
		levels = append(levels, newPlain(bitvec.New(words, n)))
	}
	linkPlain(levels)
	return levels
}

func descend[T layout.Span | layout.Flanked](b *testing.B, kernel string, levels []Level, width int, project func(Level, []T, []T, int) int, node func(after T, lo int) T) {
	b.Helper()
	src, dst, starts := make([]T, 2*width), make([]T, 2*width), levels[0].Len()-descentLen
	kerneltest.EachVersion(b, kernel, func(b *testing.B) {
		for b.Loop() {
			after := src[0]
			for i := range width {
				src[i] = node(after, rand.IntN(starts))
			}
			length := descentLen
			for _, l := range levels {
				if n := project(l, dst, src[:width], length/2); n != width {
					b.Fatalf("%d nodes became %d", width, n)
				}
				src, dst, length = dst, src, length*3/4
			}
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N*width*descentDepth), "ns/node")
	})
}
