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

// sections holds the figures by which the paper's claims are judged.
func sections() []section {
	const fourCells = "m 3, k 1 / m 3, k 10 / m 8, k 1 / m 8, k 10"
	return []section{
		{"m 3, k 1 / m 8, k 10", methodLines()},
		{"the tree, at g′ = 400", treeLines()},
		{"saved, at g′ = 400", economyLines()},
		{fourCells, earlierLines()},
		{"µs for " + fourCells, negligibleLines()},
		{"bits: µs for " + fourCells, changeLines()},
	}
}

func (v view) micros(of variant, cell results.Cell) float64 {
	return v.row(topTime, of.name(), cell).Micros
}

// ratios divides the time of each variant by that of its partner.
func (v view) ratios(variants, partners []variant, cell results.Cell) (list []float64) {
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

// ratioLine has the geometric mean of the ratios.
func ratioLine(label string, cells []results.Cell, variants, partners func(view) []variant) line {
	return perCell("time of "+label, cells, func(v view, cell results.Cell) string {
		return number(measure.GeometricMean(v.ratios(variants(v), partners(v), cell)))
	})
}

func everywhere(variants ...variant) func(view) []variant {
	return func(view) []variant { return variants }
}

func methodLines() (list []line) {
	saving := func(other method, label string, summarize func([]float64) float64, arrays ...array) line {
		return perCell(fmt.Sprintf("time that Greedy saves on %s, %s", strings.TrimPrefix(other.label, "Ptrs, "), label), firstCells,
			func(v view, cell results.Cell) string {
				return saved(summarize(v.ratios(ptrsGreedy.on(arrays...), other.on(arrays...), cell)), 1)
			})
	}
	for _, other := range []method{ptrsSelect, ptrsDFS} {
		list = append(list,
			saving(other, "mean", measure.GeometricMean, alphaCurve...),
			saving(other, "at most", slices.Min, alphaCurve...),
			saving(other, "with plain levels", measure.GeometricMean, plain))
	}
	for _, pair := range [][2]method{{loudsGreedy, ptrsGreedy}, {lightGreedy, loudsGreedy}, {xlightGreedy, lightGreedy}} {
		label := pair[0].label + " over " + strings.TrimSuffix(pair[1].label, ", Greedy")
		list = append(list, ratioLine(label, firstCells, everywhere(pair[0].on(alphaCurve...)...), everywhere(pair[1].on(alphaCurve...)...)))
	}
	dense := tree{kind: topk.TreeLight, step: 200}
	return append(list, ratioLine("LIGHT at g′ = 400 over 200", firstCells,
		everywhere(curve(alphaCurve, light, topk.CorrectionGreedy)...), everywhere(curve(alphaCurve, dense, topk.CorrectionGreedy)...)))
}

func (v view) treeBits(t tree) float64 { return v.row(locusTime, t.name(), firstCells[0]).Bits }

func treeLines() (list []line) {
	add := func(label string, kind topk.Tree, step int) {
		list = append(list, line{"bits a character in " + label, func(v view) string { return number(v.treeBits(tree{kind: kind, step: step})) }})
	}
	add("Ptrs", topk.TreePtrs, 400)
	add("LOUDS", topk.TreeLOUDS, 400)
	add("LIGHT", topk.TreeLight, 400)
	add("XLIGHT", topk.TreeXLight, 400)
	add("LIGHT at g′ = 200", topk.TreeLight, 200)
	return list
}

func economyLines() (list []line) {
	lists := func(v view, what string) float64 { return v.row(what, light.name(), results.Cell{}).Bits }
	list = append(list,
		line{"by Huffman, of the lists' document numbers", func(v view) string { return saved(lists(v, huffmanLists), lists(v, fixedLists)) }},
		line{"the same, with the code's table counted", func(v view) string {
			return saved(lists(v, huffmanLists)+lists(v, huffmanTable), lists(v, fixedLists))
		}})
	for i, label := range []string{"by Huffman", "by offsets from rank", "by lengths in DACs"} {
		list = append(list, line{label + ", of all LIGHT / XLIGHT", func(v view) string {
			return saved(v.treeBits(light.economies()[i]), v.treeBits(light)) + " / " + saved(v.treeBits(xlight.economies()[i]), v.treeBits(xlight))
		}})
	}
	return list
}

func earlierLines() (list []line) {
	list = append(list, perCell("share of the map that the SSGST wins", allCells, view.shareWon))
	for _, f := range families {
		list = append(list, ratioLine(fmt.Sprintf("%s over %[1]s+SSGST", f.label), allCells,
			everywhere(f.with(noTree)...), func(v view) []variant { return f.with(ssgstOf(v.collection)) }))
	}
	return append(list,
		ratioLine("WT-Plain over Goly+SSGST", allCells,
			everywhere(variant{plain, noTree, topk.CorrectionGreedy}), func(v view) []variant { return []variant{golyWith(ssgstOf(v.collection))} }),
		ratioLine("Select on plain levels over Select on Goly", allCells,
			everywhere(variant{plain, light, topk.CorrectionSelect}), everywhere(golyWith(light))))
}

// shareWon looks at the sizes from the smallest index to WT-Plain+SSGST, and
// gives the share of them at which the fastest index that fits has an SSGST.
func (v view) shareWon(cell results.Cell) string {
	cells, sampled := []results.Cell{cell}, ssgstOf(v.collection)
	var without plotter.XYs
	for _, f := range families {
		without = append(without, v.points(cells, names(f.with(noTree)...)...)...)
	}
	best, end := frontier(v.earlierSeries(cell)), v.row(topTime, variant{plain, sampled, topk.CorrectionGreedy}.name(), cell).Bits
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

func negligibleLines() []line {
	search := func(label string, name results.Variant) line {
		return perCell(label, allCells, func(v view, cell results.Cell) string {
			return number(v.row(searchTime, name, results.Cell{M: cell.M}).Micros)
		})
	}
	return []line{
		perCell("WT-Plain with LIGHT", allCells, func(v view, cell results.Cell) string { return number(v.micros(published, cell)) }),
		perCell("its locus", allCells, func(v view, cell results.Cell) string { return number(v.row(locusTime, light.name(), cell).Micros) }),
		search("the search, on our FM-index", presetVariant(topk.Balanced)),
		search("the search, on SDSL's CSA", sdslVariant),
	}
}

// changeLines has the Paper preset, each change to it, and the other indexes.
func changeLines() (list []line) {
	add := func(label string, name results.Variant) {
		times := perCell(label, allCells, func(v view, cell results.Cell) string { return number(v.row(topTime, name, cell).Micros) })
		list = append(list, line{label, func(v view) string {
			if bits := v.row(topTime, name, allCells[0]).Bits; bits > 0 {
				return fmt.Sprintf("%.2f: %s", bits, times.entry(v))
			}
			return number(0)
		}})
	}
	for _, v := range changes() {
		add(v.change(), v.name())
	}
	for _, p := range presets {
		add("**"+title(p)+"**", presetVariant(p))
	}
	add("**SDSL**", sdslVariant)
	return list
}

// change names the part in which v differs from the Paper preset.
func (v variant) change() string {
	switch {
	case v.array != published.array:
		return fmt.Sprint("array ", v.array)
	case v.correction != published.correction:
		return fmt.Sprint("correction ", v.correction)
	case v.tree.String() != published.tree.String():
		return fmt.Sprint("tree ", v.tree)
	case v.tree.step != published.tree.step:
		return fmt.Sprint("step ", v.tree.step)
	}
	return "**Paper**"
}
