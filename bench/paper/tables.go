package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/results"
)

// tables returns the results as Markdown, with a column for each collection.
func tables(t *results.Table) string {
	var b strings.Builder
	run := "Full run"
	if t.Condition("", modeNote) != full.name {
		run = markdown.QuickRun
	}
	fmt.Fprintf(&b, "# paper: the paper's experiments\n\n%s, commit %s.\n%s; the rows are in %s.\n",
		markdown.Escape(t.Condition("", cpuNote)), markdown.Escape(t.Condition("", commitNote)), run, rowsFile)
	for _, section := range sections() {
		table := markdown.NewTable(section.heading)
		for _, v := range collectionViews(t) {
			table.AddTitles(markdown.Escape(v.collection))
			for i, row := range section.rows {
				table.ExtendRow(1+i, []string{row.label}, row.entry(v))
			}
		}
		fmt.Fprint(&b, "\n", section.caption, "\n\n", table.Format(func(column int) bool { return column > 0 }))
	}
	return b.String()
}

// A section is one table. heading is the title of its column of labels.
type section struct {
	caption, heading string
	rows             []tableRow
}

// A tableRow is a label, and the function that gives its entry for a collection.
type tableRow struct {
	label string
	entry func(collectionView) string
}

// number formats x with two or three digits, or as a dash if it has not been measured.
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

// percentSaved formats the share by which x is less than before.
func percentSaved(x, before float64) string {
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

// perCell returns a row whose entries have a figure for each cell, as in "1.2 / 3.4".
func perCell(label string, cells []results.Cell, figure func(collectionView, results.Cell) string) tableRow {
	return tableRow{label, func(v collectionView) string {
		var figures []string
		for _, cell := range cells {
			figures = append(figures, figure(v, cell))
		}
		return strings.Join(figures, " / ")
	}}
}
