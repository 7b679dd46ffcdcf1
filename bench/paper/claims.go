package main

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/wavetop/wavetop/bench/internal/chart"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/topk"
)

// sections holds the figures by which the paper's claims are judged.
func sections() []section {
	const fourCells = "m 3, k 1 / m 3, k 10 / m 8, k 1 / m 8, k 10"
	return []section{
		{"m 3, k 1 / m 8, k 10", methodLines()},
		{"g′ = 400", treeLines()},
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

func (m method) curves() []variant { return append(m.curve(steps[0]), m.curve(steps[1])...) }

func methodLines() (list []line) {
	for _, other := range []method{ptrsSelect, ptrsDFS} {
		for _, s := range []struct {
			label string
			of    func([]float64) float64
		}{{"mean", measure.GeometricMean}, {"most", slices.Min[[]float64]}, {"least", slices.Max[[]float64]}} {
			label := fmt.Sprintf("time that Greedy saves on %v, %s", other.correction, s.label)
			list = append(list, perCell(label, firstCells, func(v view, cell results.Cell) string {
				return saved(s.of(v.ratios(ptrsGreedy.curves(), other.curves(), cell)), 1)
			}))
		}
	}
	ratio := func(label string, variants, partners []variant) line {
		return perCell("time of "+label, firstCells, func(v view, cell results.Cell) string {
			return number(measure.GeometricMean(v.ratios(variants, partners, cell)))
		})
	}
	return append(list,
		ratio("LOUDS over Ptrs", loudsGreedy.curves(), ptrsGreedy.curves()),
		ratio("LIGHT over LOUDS", lightGreedy.curves(), loudsGreedy.curves()),
		ratio("XLIGHT over LIGHT", xlightGreedy.curves(), lightGreedy.curves()),
		ratio("g′ = 400 over g′ = 200, LIGHT", lightGreedy.curve(400), lightGreedy.curve(200)))
}

func (v view) treeBits(t tree) float64 { return v.row(locusTime, t.name(), firstCells[0]).Bits }

func treeLines() (list []line) {
	for _, t := range []tree{{kind: topk.TreePtrs, step: 400}, {kind: topk.TreeLOUDS, step: 400}, light, xlight, {kind: topk.TreeLight, step: 200}} {
		list = append(list, line{fmt.Sprintf("bits in %v, g′ = %d", t, t.step), func(v view) string { return number(v.treeBits(t)) }})
	}
	lists := func(v view, what string) float64 { return v.row(what, light.name(), results.Cell{}).Bits }
	list = append(list,
		line{"Huffman saves of the listed documents", func(v view) string { return saved(lists(v, huffmanLists), lists(v, fixedLists)) }},
		line{"the same, less its table", func(v view) string {
			return saved(lists(v, huffmanLists)+lists(v, huffmanTable), lists(v, fixedLists))
		}})
	for i, label := range []string{"Huffman saves", "offsets by rank save", "DAC lengths save"} {
		list = append(list, line{label + " of LIGHT / XLIGHT", func(v view) string {
			return saved(v.treeBits(light.economies()[i]), v.treeBits(light)) + " / " + saved(v.treeBits(xlight.economies()[i]), v.treeBits(xlight))
		}})
	}
	return list
}

func earlierLines() (list []line) {
	for _, f := range families {
		list = append(list, perCell(fmt.Sprintf("time of %s over %[1]s+SSGST", f.label), allCells, func(v view, cell results.Cell) string {
			return number(measure.GeometricMean(v.ratios(f.with(noTree), f.with(ssgstOf(v.collection)), cell)))
		}))
	}
	goly := func(label string, partner func(view) variant) line {
		return perCell("time of "+label+" over Goly+SSGST", allCells, func(v view, cell results.Cell) string {
			return number(v.micros(partner(v), cell) / v.micros(golyWith(ssgstOf(v.collection)), cell))
		})
	}
	return append(list,
		perCell("unbeaten points with an SSGST, of all", allCells, func(v view, cell results.Cell) string {
			series := v.earlierSeries(cell)
			best := frontier(series)
			all := len(best)
			best = slices.DeleteFunc(best, func(p plotter.XY) bool {
				return slices.ContainsFunc(series, func(s chart.Series) bool { return s.Hollow && slices.Contains(s.Points, p) })
			})
			return fmt.Sprintf("%d of %d", len(best), all)
		}),
		goly("WT-Plain", func(view) variant { return variant{plain, noTree, topk.CorrectionGreedy} }),
		goly("WT-Plain+SSGST", func(v view) variant { return variant{plain, ssgstOf(v.collection), topk.CorrectionGreedy} }))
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
