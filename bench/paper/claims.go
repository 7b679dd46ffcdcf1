package main

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/topk"
)

// sections lists the tables by which docs/paper.md and docs/variants.md judge the paper's claims.
func sections() []section {
	const fourCells = "m 3, k 1 / m 3, k 10 / m 8, k 1 / m 8, k 10"
	return []section{
		{"Methods.", "m 3, k 1 / m 8, k 10", methodRows()},
		{"Tree sizes.", "the tree, at g′ = 400", treeSizeRows()},
		{"Savings.", "saved, at g′ = 400", spaceSavingRows()},
		{"Earlier work.", fourCells, earlierWorkRows()},
		{"Steps of a query.", "µs for " + fourCells, timeBreakdownRows()},
		{"Changes in each cell.", "bits: µs for " + fourCells, changeRows(cellTimes)},
		{"Changes in the mean.", "bits: µs", changeRows(meanTime)},
		{"Noise.", "over all points", noiseRows()},
	}
}

// micros returns a variant's time for a top-k query.
func (v collectionView) micros(of variant, cell results.Cell) float64 {
	return v.row(topTime, of.name(), cell).Micros
}

// ratios divides the time of each variant by that of its partner.
func (v collectionView) ratios(variants, partners []variant, cell results.Cell) (list []float64) {
	for i := range variants {
		list = append(list, v.micros(variants[i], cell)/v.micros(partners[i], cell))
	}
	return list
}

// on returns the method on each array, with each step.
func (m method) on(arrays ...array) (list []variant) {
	for _, step := range steps {
		list = append(list, curve(arrays, tree{kind: m.tree, step: step}, m.correction)...)
	}
	return list
}

// ratioRow returns a row with the geometric mean, in each cell, of the time of each variant over that of
// its partner.
func ratioRow(label string, cells []results.Cell, variants, partners func(collectionView) []variant) tableRow {
	return perCell("time of "+label, cells, func(v collectionView, cell results.Cell) string {
		return number(measure.GeometricMean(v.ratios(variants(v), partners(v), cell)))
	})
}

// always returns the same variants for every collection.
func always(variants ...variant) func(collectionView) []variant {
	return func(collectionView) []variant { return variants }
}

// methodRows compares the corrections with each other, and then the trees.
func methodRows() (list []tableRow) {
	saving := func(other method, label string, summarize func([]float64) float64, arrays ...array) tableRow {
		return perCell(fmt.Sprintf("time that Greedy saves on %s, %s", strings.TrimPrefix(other.label, "Ptrs, "), label), methodCells,
			func(v collectionView, cell results.Cell) string {
				return percentSaved(summarize(v.ratios(ptrsGreedy.on(arrays...), other.on(arrays...), cell)), 1)
			})
	}
	for _, other := range []method{ptrsSelect, ptrsDFS} {
		list = append(list,
			saving(other, "mean", measure.GeometricMean, alphaCurve...),
			saving(other, "at most", slices.Min, alphaCurve...),
			saving(other, "with plain levels", measure.GeometricMean, plainArray))
	}
	for _, pair := range [][2]method{{loudsGreedy, ptrsGreedy}, {lightGreedy, loudsGreedy}, {xlightGreedy, lightGreedy}} {
		label := pair[0].label + " over " + strings.TrimSuffix(pair[1].label, ", Greedy")
		list = append(list, ratioRow(label, methodCells, always(pair[0].on(alphaCurve...)...), always(pair[1].on(alphaCurve...)...)))
	}
	dense := tree{kind: topk.TreeLight, step: 200}
	return append(list, ratioRow("LIGHT at g′ = 400 over 200", methodCells,
		always(curve(alphaCurve, light, topk.CorrectionGreedy)...), always(curve(alphaCurve, dense, topk.CorrectionGreedy)...)))
}

// treeBits returns the size of a tree in bits a character.
func (v collectionView) treeBits(t tree) float64 {
	return v.row(locusTime, t.name(), methodCells[0]).Bits
}

func treeSizeRows() (list []tableRow) {
	add := func(label string, kind topk.Tree, step int) {
		list = append(list, tableRow{"bits a character in " + label, func(v collectionView) string {
			return number(v.treeBits(tree{kind: kind, step: step}))
		}})
	}
	add("Ptrs", topk.TreePtrs, 400)
	add("LOUDS", topk.TreeLOUDS, 400)
	add("LIGHT", topk.TreeLight, 400)
	add("XLIGHT", topk.TreeXLight, 400)
	add("LIGHT at g′ = 200", topk.TreeLight, 200)
	return list
}

// spaceSavingRows gives the space that each of tree.spaceSavings saves.
func spaceSavingRows() (list []tableRow) {
	lists := func(v collectionView, what string) float64 { return v.row(what, light.name(), results.Cell{}).Bits }
	list = append(list,
		tableRow{"by Huffman, of the lists' document numbers", func(v collectionView) string {
			return percentSaved(lists(v, huffmanLists), lists(v, fixedLists))
		}},
		tableRow{"the same, with the code's table counted", func(v collectionView) string {
			return percentSaved(lists(v, huffmanLists)+lists(v, huffmanTable), lists(v, fixedLists))
		}})
	for i, label := range []string{"by Huffman", "by offsets from rank", "by lengths in DACs"} {
		list = append(list, tableRow{label + ", of all LIGHT / XLIGHT", func(v collectionView) string {
			return percentSaved(v.treeBits(light.spaceSavings()[i]), v.treeBits(light)) + " / " +
				percentSaved(v.treeBits(xlight.spaceSavings()[i]), v.treeBits(xlight))
		}})
	}
	return list
}

// earlierWorkRows compares each family of arrays with and without the SSGST.
func earlierWorkRows() (list []tableRow) {
	list = append(list, perCell("share of the map that the SSGST wins", allCells, collectionView.shareWon))
	for _, f := range families {
		list = append(list, ratioRow(fmt.Sprintf("%s over %[1]s+SSGST", f.label), allCells,
			always(f.with(noTree)...), func(v collectionView) []variant { return f.with(paperTreeFor(v.collection)) }))
	}
	return append(list,
		ratioRow("WT-Plain over Goly+SSGST", allCells,
			always(variant{plainArray, noTree, topk.CorrectionGreedy}),
			func(v collectionView) []variant { return []variant{golynskiWith(paperTreeFor(v.collection))} }),
		ratioRow("Select on plain levels over Select on Goly", allCells,
			always(variant{plainArray, light, topk.CorrectionSelect}), always(golynskiWith(light))))
}

// shareWon measures how much of the space-time trade-off belongs to the SSGST. Of all budgets of space
// from the smallest index up to WT-Plain+SSGST, it returns the share for which the fastest index that fits
// has an SSGST.
func (v collectionView) shareWon(cell results.Cell) string {
	cells, sampled := []results.Cell{cell}, paperTreeFor(v.collection)
	var without plotter.XYs
	for _, f := range families {
		without = append(without, v.points(cells, names(f.with(noTree)...)...)...)
	}
	best, end := paretoFrontier(v.earlierWorkSeries(cell)), v.row(topTime, variant{plainArray, sampled, topk.CorrectionGreedy}.name(), cell).Bits
	if end == 0 {
		return number(0)
	}
	won, next := 0.0, end
	for _, p := range slices.Backward(best) {
		if p.X < next && !slices.Contains(without, p) {
			won += next - p.X
		}
		next = min(next, p.X)
	}
	return percent(won / (end - next))
}

// timeBreakdownRows sets a whole query beside the two steps that the paper takes to be negligible: finding
// the locus, and the pattern search.
func timeBreakdownRows() []tableRow {
	search := func(label string, name results.Variant) tableRow {
		return perCell(label, allCells, func(v collectionView, cell results.Cell) string {
			return number(v.row(searchTime, name, results.Cell{M: cell.M}).Micros)
		})
	}
	return []tableRow{
		perCell("WT-Plain with LIGHT", allCells, func(v collectionView, cell results.Cell) string { return number(v.micros(paperPreset, cell)) }),
		perCell("its locus", allCells, func(v collectionView, cell results.Cell) string {
			return number(v.row(locusTime, light.name(), cell).Micros)
		}),
		search("the search, on our FM-index", plainSearch),
		search("the search, on SDSL's CSA", sdslVariant),
	}
}

// changeRows gives the size and the times of the Paper preset, of each single change to it, and of
// SDSL.
func changeRows(times func(collectionView, results.Variant) string) (list []tableRow) {
	add := func(label string, name results.Variant) {
		list = append(list, tableRow{label, func(v collectionView) string {
			if bits := v.row(topTime, name, allCells[0]).Bits; bits > 0 {
				return fmt.Sprintf("%.2f: %s", bits, times(v, name))
			}
			return number(0)
		}})
	}
	for _, v := range singleChanges() {
		add(v.change(), v.name())
	}
	add("**SDSL**", sdslVariant)
	return list
}

// change names the part in which v differs from the Paper preset.
func (v variant) change() string {
	switch {
	case v.array != paperPreset.array:
		return fmt.Sprint("array ", v.array)
	case v.correction != paperPreset.correction:
		return fmt.Sprint("correction ", v.correction)
	case v.tree.String() != paperPreset.tree.String():
		return fmt.Sprint("tree ", v.tree)
	case v.tree.step != paperPreset.tree.step:
		return fmt.Sprint("step ", v.tree.step)
	}
	return "**Paper**"
}

func cellTimes(v collectionView, name results.Variant) string {
	return perCell("", allCells, func(v collectionView, cell results.Cell) string { return number(v.row(topTime, name, cell).Micros) }).entry(v)
}

// meanTime is the geometric mean over the cells.
func meanTime(v collectionView, name results.Variant) string {
	if points := v.points(allCells, name); len(points) > 0 {
		return number(points[0].Y)
	}
	return number(0)
}

// noiseRows says how far the passes of a point differ, and how few patterns the time limit left to any.
func noiseRows() []tableRow {
	summary := func(label string, value func(results.Row) float64, format func([]float64) string) tableRow {
		return tableRow{label, func(v collectionView) string {
			var values []float64
			for _, row := range v.table.Rows {
				if row.Collection == v.collection && value(row) > 0 {
					values = append(values, value(row))
				}
			}
			if len(values) == 0 {
				return number(0)
			}
			return format(values)
		}}
	}
	return []tableRow{
		summary("spread of the passes, median / largest", func(r results.Row) float64 { return r.Spread },
			func(spreads []float64) string {
				return percent(measure.Median(spreads)) + " / " + percent(slices.Max(spreads))
			}),
		summary("fewest patterns", func(r results.Row) float64 { return float64(r.Patterns) },
			func(counts []float64) string { return fmt.Sprint(slices.Min(counts)) }),
	}
}
