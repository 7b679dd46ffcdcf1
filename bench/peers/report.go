package main

import (
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/docker/go-units"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
)

// A report is the Markdown text that a comparison writes.
type report struct{ strings.Builder }

func (r *report) paragraph(format string, args ...any) { fmt.Fprintf(r, format+"\n\n", args...) }

// table writes t under a caption.
func (r *report) table(caption string, t *markdown.Table) { fmt.Fprintf(r, "%s\n\n%v\n", caption, t) }

var english = message.NewPrinter(language.English)

// fixed formats x with so many decimals, and with commas between thousands, as integer does.
func fixed(x float64, decimals int) string { return english.Sprintf("%.*f", decimals, x) }

func integer(n int) string { return english.Sprint(n) }

// rounded formats x with about the digits that a timing is good for: 0.12, 1.2, 12.3, 123.
func rounded(x float64) string {
	switch {
	case math.Round(100*x) < 100:
		return fixed(x, 2)
	case math.Round(10*x) < 200:
		return fixed(x, 1)
	}
	return fixed(x, 0)
}

// roundedList formats several numbers for one cell, as in "1.2 / 34".
func roundedList(xs ...float64) string { return strings.Join(mapSlice(xs, rounded), " / ") }

// withSpread formats the median of a sample and its spread, as in "1.2 ±3%". One round has no spread.
func withSpread(s measure.Sample) string {
	if len(s) < 2 || measure.Median(s) == 0 {
		return roundedList(s[:min(len(s), 1)]...)
	}
	return fmt.Sprintf("%s ±%.0f%%", rounded(measure.Median(s)), 100*s.Spread())
}

// listWithSpread formats several samples for one cell, as in "1.2 ±3% / 34 ±5%".
func listWithSpread(samples ...measure.Sample) string {
	return strings.Join(mapSlice(samples, withSpread), " / ")
}

// everyRound formats all of a sample, with four digits.
func everyRound(s measure.Sample) string {
	return strings.Join(mapSlice(s, func(x float64) string { return fmt.Sprintf("%.4g", x) }), " ")
}

func factor(ratio float64) string { return fixed(ratio, 2) + "×" }

func binarySize(bytes int) string {
	return units.CustomSize("%.4g %s", float64(bytes), 1024, []string{"B", "KiB", "MiB", "GiB"})
}

// duration gives nanoseconds with a unit.
func duration(nanos float64) string {
	if nanos < 500 {
		return rounded(nanos) + " ns"
	}
	return rounded(nanos/1000) + " µs"
}

func mapSlice[From, To any](s []From, f func(From) To) []To {
	result := make([]To, len(s))
	for i, x := range s {
		result[i] = f(x)
	}
	return result
}

// withVersion names a module that this program was built with.
func withVersion(module string) string {
	if info, ok := debug.ReadBuildInfo(); ok {
		if at := slices.IndexFunc(info.Deps, func(m *debug.Module) bool { return m.Path == module }); at >= 0 {
			return markdown.Code(module) + " " + info.Deps[at].Version
		}
	}
	return markdown.Code(module)
}
