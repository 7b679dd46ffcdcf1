package main

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/wavetop/wavetop/bench/internal/chart"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/topk"
)

// A collectionView is the results of one collection.
type collectionView struct {
	table      *results.Table
	collection string
}

func collectionViews(t *results.Table) (list []collectionView) {
	for _, name := range t.Collections() {
		list = append(list, collectionView{t, name})
	}
	return list
}

func (v collectionView) title() string { return escape.Line(v.collection) }

// row returns a row, which is all zeros if it has not been measured.
func (v collectionView) row(what string, name results.Variant, cell results.Cell) results.Row {
	row, _ := v.table.Get(results.Key{Collection: v.collection, What: what, Variant: name, Cell: cell})
	return row
}

// points returns the size of each variant that has been measured, and its geometric mean time over cells.
func (v collectionView) points(cells []results.Cell, names ...results.Variant) plotter.XYs {
	return pointsOf(cells, names, func(name results.Variant, cell results.Cell) results.Row { return v.row(topTime, name, cell) })
}

// withSearch is points with the size and the time of a pattern search added.
func (v collectionView) withSearch(search results.Variant, cells []results.Cell, names ...results.Variant) plotter.XYs {
	return pointsOf(cells, names, func(name results.Variant, cell results.Cell) results.Row {
		top, found := v.row(topTime, name, cell), v.row(searchTime, search, results.Cell{M: cell.M})
		if top.Micros == 0 || found.Micros == 0 {
			return results.Row{}
		}
		return results.Row{Bits: top.Bits + found.Bits, Micros: top.Micros + found.Micros}
	})
}

func pointsOf(cells []results.Cell, names []results.Variant, row func(results.Variant, results.Cell) results.Row) (points plotter.XYs) {
	for _, name := range names {
		var times []float64
		for _, cell := range cells {
			times = append(times, row(name, cell).Micros)
		}
		if bits := row(name, cells[0]).Bits; bits > 0 && slices.Min(times) > 0 {
			points = append(points, plotter.XY{X: bits, Y: measure.GeometricMean(times)})
		}
	}
	return points
}

func names(variants ...variant) (list []results.Variant) {
	for _, v := range variants {
		list = append(list, v.name())
	}
	return list
}

var (
	styles = []chart.Style{
		{Color: chart.Blue, Shape: chart.Circle}, {Color: chart.Orange, Shape: chart.Square}, {Color: chart.Green, Shape: chart.Diamond},
		{Color: chart.Pink, Shape: chart.TriangleUp}, {Color: chart.Sky, Shape: chart.TriangleDown}, {Color: chart.Black, Shape: chart.TriangleLeft},
	}
	presetShapes = map[topk.Preset]chart.Shape{topk.Balanced: chart.Star5, topk.Fast: chart.Star4, topk.Small: chart.Star3}
)

func hollow(s chart.Style) chart.Style {
	s.Hollow = true
	return s
}

func sdslSeries(points plotter.XYs) chart.Series {
	return chart.Series{Label: "SDSL Greedy", Style: chart.Style{Color: chart.Black, Shape: chart.Cross}, Points: points}
}

// presetSeries returns the curve of the whole indexes, and a mark on it for each preset.
func (v collectionView) presetSeries() []chart.Series {
	list := []chart.Series{{Label: "wavetop", Style: chart.Style{Color: chart.Red, Shape: chart.Circle}}}
	for _, w := range wholes {
		point := pointsOf(methodCells, []results.Variant{w.name()}, func(name results.Variant, cell results.Cell) results.Row { return v.row(wholeTime, name, cell) })
		if list[0].Points = append(list[0].Points, point...); w.sampleStep == 0 {
			list = append(list, chart.Series{Label: markdown.PresetName(w.preset), Style: chart.Style{Color: chart.Red, Shape: presetShapes[w.preset]}, Points: point})
		}
	}
	slices.SortFunc(list[0].Points, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
	return list
}

// methodSeries returns the series of the paper's comparison of trees and corrections.
func (v collectionView) methodSeries(cells ...results.Cell) (list []chart.Series) {
	for i, m := range methods {
		for j, style := range []chart.Style{hollow(styles[i]), styles[i]} {
			label := fmt.Sprintf("%s, g′ = %d", m.label, steps[j])
			list = append(list, chart.Series{Label: label, Style: style, Points: v.points(cells, names(m.curve(steps[j])...)...)})
		}
	}
	return list
}

// earlierWorkSeries returns the series of the paper's comparison with earlier work: each family of arrays
// without the SSGST, and with it.
func (v collectionView) earlierWorkSeries(cells ...results.Cell) (list []chart.Series) {
	sampled := paperTreeFor(v.collection)
	for i, f := range families {
		list = append(list,
			chart.Series{Label: f.label, Style: hollow(styles[i]), Points: v.points(cells, names(f.with(noTree)...)...)},
			chart.Series{Label: f.label + "+SSGST", Style: styles[i], Points: v.points(cells, names(f.with(sampled)...)...)})
	}
	return append(list, chart.Series{Label: "Goly+SSGST", Style: styles[len(families)], Points: v.points(cells, golynskiWith(sampled).name())})
}

// paretoFrontier returns the points of the series that no other beats in both space and time.
func paretoFrontier(series []chart.Series) (best plotter.XYs) {
	var all plotter.XYs
	for _, s := range series {
		all = append(all, s.Points...)
	}
	slices.SortFunc(all, func(a, b plotter.XY) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	for _, p := range all {
		if len(best) == 0 || p.Y < best[len(best)-1].Y {
			best = append(best, p)
		}
	}
	return best
}

const searchLeftOutNote = "Space and time leave out the pattern search and its index."

// conditions names the machine, the commit and the mode of the results.
func conditions(t *results.Table) string {
	return escape.Line(fmt.Sprintf("%s; commit %s; %s mode", t.Condition("", cpuNote), t.Condition("", commitNote), t.Condition("", modeNote)))
}

// grid returns a figure with a row of panels for each collection, and a column for each cell.
func grid(t *results.Table, series func(collectionView, ...results.Cell) []chart.Series, note string, cells ...results.Cell) chart.Figure {
	f := chart.Figure{Width: 675, PanelHeight: 255, LegendColumns: 4, Notes: []string{note + " " + searchLeftOutNote, conditions(t)}}
	for _, v := range collectionViews(t) {
		var row []chart.Panel
		for _, cell := range cells {
			row = append(row, chart.Panel{Title: fmt.Sprintf("%s: %v", v.title(), cell), Series: append(series(v, cell), sdslSeries(v.points([]results.Cell{cell}, sdslVariant)))})
		}
		f.Rows = append(f.Rows, row)
	}
	return f
}

// overview returns a figure with a small panel for each collection, on the two cells that every variant is
// timed on.
func overview(t *results.Table) chart.Figure {
	var panels []chart.Panel
	for _, v := range collectionViews(t) {
		var all []results.Variant
		for _, p := range points(v.collection, allParts) {
			if p.cell == methodCells[0] && p.correction != topk.CorrectionDescent { // which is not the paper's
				all = append(all, p.name())
			}
		}
		best := paretoFrontier([]chart.Series{{Points: v.withSearch(plainSearch, methodCells, all...)}})
		panels = append(panels, chart.Panel{Title: v.title(), Series: append(v.presetSeries(),
			sdslSeries(v.withSearch(sdslVariant, methodCells, sdslVariant)), chart.Series{Label: "the paper's best", Style: styles[0], Points: best})})
	}
	return chart.Figure{
		Width: 675, PanelHeight: 175, LegendColumns: 6, Rows: slices.Collect(slices.Chunk(panels, 3)),
		Notes: []string{"Geometric mean of top-1 for 3 bytes and top-10 for 8 bytes. Space and time include the pattern search and its index.", conditions(t)},
	}
}

// plots returns the SVG of each plot, by the name of its file.
func plots(t *results.Table) map[string][]byte {
	const (
		curves = "A curve is WT-Alpha with α = 1, 0.7, 0.5 and 0.3, and then plain levels."
		sparse = "The SSGST has g′ = 400, and is XLIGHT on proteins and LIGHT elsewhere."
	)
	return map[string][]byte{
		"variants.svg":    grid(t, collectionView.methodSeries, curves, methodCells...).SVG(),
		"earlier-k1.svg":  grid(t, collectionView.earlierWorkSeries, sparse, allCells[0], allCells[2]).SVG(),
		"earlier-k10.svg": grid(t, collectionView.earlierWorkSeries, sparse, allCells[1], allCells[3]).SVG(),
		"overview.svg":    overview(t).SVG(),
	}
}
