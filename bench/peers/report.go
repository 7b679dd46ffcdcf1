package main

import (
	"fmt"
	"math"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/docker/go-units"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/wavetop/wavetop/internal/app/escape"
)

// A report is Markdown.
type report struct{ strings.Builder }

func (r *report) paragraph(format string, args ...any) { fmt.Fprintf(r, format+"\n\n", args...) }

// A table is rows of cells, the titles first.
type table [][]string

func newTable(titles ...string) *table { return &table{titles} }

// row starts a row.
func (t *table) row(cells ...string) { *t = append(*t, cells) }

// add appends cells to row i, for a table that is measured by columns. It starts the row with
// its labels if it is new. The titles are row 0.
func (t *table) add(i int, labels []string, cells ...string) {
	if i == len(*t) {
		t.row(slices.Clone(labels)...)
	}
	(*t)[i] = append((*t)[i], cells...)
}

// title appends to the titles.
func (t *table) title(titles ...string) { t.add(0, nil, titles...) }

// table writes t under a caption. A column that ends on a figure is aligned right.
func (r *report) table(caption string, t *table) {
	r.paragraph("%s", caption)
	rules := slices.Repeat([]string{"---"}, len((*t)[0]))
	for _, row := range (*t)[1:] {
		for i, cell := range row {
			if cell != "" {
				rules[i] = "---"
				if isFigures.MatchString(cell) {
					rules[i] = "---:"
				}
			}
		}
	}
	for _, row := range slices.Insert(slices.Clone(*t), 1, rules) {
		for _, cell := range slices.Concat(row, make([]string, len(rules)-len(row))) {
			r.WriteString(strings.TrimSuffix("| "+cell, " ") + " ")
		}
		r.WriteString("|\n")
	}
	r.WriteString("\n")
}

var (
	isFigures = regexp.MustCompile(`^\d[\d.,/ ]*(×|%|[nµm]s|[KMG]?i?B)?$`)
	isMarkup  = regexp.MustCompile("[\\\\`*_|<>\\[\\]&~!]")
	english   = message.NewPrinter(language.English)
)

// plain keeps a user's text from being read as markup.
func plain(text string) string { return isMarkup.ReplaceAllString(escape.Line(text), `\$0`) }

func code(text string) string { return "`" + text + "`" }

func fixed(x float64, decimals int) string { return english.Sprintf("%.*f", decimals, x) }

func whole(n int) string { return english.Sprint(n) }

// figure rounds to about what a timing is good for.
func figure(x float64) string {
	switch {
	case math.Round(100*x) < 100:
		return fixed(x, 2)
	case math.Round(10*x) < 200:
		return fixed(x, 1)
	}
	return fixed(x, 0)
}

// figures joins those of one cell.
func figures(xs ...float64) string { return strings.Join(mapped(xs, figure), " / ") }

func times(ratio float64) string { return fixed(ratio, 2) + "×" }

func binarySize(bytes int) string {
	return units.CustomSize("%.4g %s", float64(bytes), 1024, []string{"B", "KiB", "MiB", "GiB"})
}

// duration gives nanoseconds with a unit.
func duration(nanos float64) string {
	if nanos < 500 {
		return figure(nanos) + " ns"
	}
	return figure(nanos/1000) + " µs"
}

func mapped[From, To any](s []From, f func(From) To) []To {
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
			return code(module) + " " + info.Deps[at].Version
		}
	}
	return code(module)
}
