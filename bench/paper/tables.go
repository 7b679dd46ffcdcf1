package main

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/results"
)

// tables returns the results as Markdown, with a column for each collection.
func tables(t *results.Table) string {
	var b strings.Builder
	fmt.Fprintln(&b, markdownText(conditions(t)))
	for _, section := range sections() {
		fmt.Fprintf(&b, "\n| %s |", section.heading)
		for _, v := range views(t) {
			fmt.Fprintf(&b, " %s |", markdownText(v.title()))
		}
		fmt.Fprintf(&b, "\n| --- |%s\n", strings.Repeat(" ---: |", len(views(t))))
		for _, line := range section.lines {
			fmt.Fprintf(&b, "| %s |", line.label)
			for _, v := range views(t) {
				fmt.Fprintf(&b, " %s |", line.entry(v))
			}
			fmt.Fprintln(&b)
		}
	}
	return b.String()
}

type section struct {
	heading string
	lines   []line
}

type line struct {
	label string
	entry func(view) string
}

var markup = regexp.MustCompile("[][\\\\|*_`<>&~$]")

func markdownText(text string) string { return markup.ReplaceAllString(text, `\$0`) }

// number gives two or three digits, or a dash for what has not been measured.
func number(x float64) string {
	switch {
	case !(x > 0) || math.IsInf(x, 0):
		return "–"
	case x < 0.995:
		return fmt.Sprintf("%.2f", x)
	case x < 9.95:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

// saved gives the share by which x is less than before.
func saved(x, before float64) string {
	if !(x > 0 && before > 0) {
		return number(0)
	}
	return percent(1 - x/before)
}

func percent(share float64) string {
	if math.IsNaN(share) {
		return number(0)
	}
	return fmt.Sprintf("%d%%", int(math.Round(100*share)))
}

// perCell is a line with a figure for each cell.
func perCell(label string, cells []results.Cell, figure func(view, results.Cell) string) line {
	return line{label, func(v view) string {
		var figures []string
		for _, cell := range cells {
			figures = append(figures, figure(v, cell))
		}
		return strings.Join(figures, " / ")
	}}
}
