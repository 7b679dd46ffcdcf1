package main

import (
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/topk"
)

var (
	// allCells holds the paper's four kinds of query, and methodCells the two on which it compares trees
	// and corrections.
	allCells    = []results.Cell{{M: 3, K: 1}, {M: 3, K: 10}, {M: 8, K: 1}, {M: 8, K: 10}}
	methodCells = []results.Cell{{M: 3, K: 1}, {M: 8, K: 10}}
)

// maxK is the largest k of any cell.
const maxK = 10

// An array is a way to store the document array.
type array struct {
	kind     topk.Array
	alpha    float64 // as topk.Options.Alpha
	rankStep int     // as topk.Options.RankStep
}

func (a array) String() string {
	name := a.kind.String()
	if a.kind == topk.ArrayAlpha {
		name += fmt.Sprint(" ", a.alpha)
	}
	if a.rankStep > 0 {
		name += fmt.Sprint(" rank-step ", a.rankStep)
	}
	return name
}

// The arrays. A curve is those that one line of a plot joins, from small to large.
var (
	plainArray    = array{kind: topk.ArrayPlain}
	rrrArray      = array{kind: topk.ArrayRRR}
	rePairArray   = array{kind: topk.ArrayRePair}
	golynskiArray = array{kind: topk.ArrayGolynski}

	plainCurve   = []array{{topk.ArrayPlain, 0, 2048}, plainArray, {topk.ArrayPlain, 0, 128}}
	alphaCurve   = []array{{topk.ArrayAlpha, 1, 2048}, {topk.ArrayAlpha, 0.7, 0}, {topk.ArrayAlpha, 0.5, 0}, {topk.ArrayAlpha, 0.3, 0}}
	methodArrays = append(slices.Clone(alphaCurve), plainArray)
)

// A tree is a way to store the sampled tree.
type tree struct {
	kind       topk.Tree
	step       int // the paper's g′
	lists      topk.Lists
	dacLengths bool
}

func (t tree) String() string {
	name := t.kind.String()
	if t.lists != 0 {
		name += " " + t.lists.String()
	}
	if t.dacLengths {
		name += " dac-lengths"
	}
	return name
}

var (
	steps  = []int{200, 400}
	noTree = tree{kind: topk.TreeNone}
	light  = tree{kind: topk.TreeLight, step: 400}
	xlight = tree{kind: topk.TreeXLight, step: 400}
)

// spaceSavings returns t with each of the savings that the paper leaves as future work: Huffman-coded
// lists, list offsets found by rank, and interval lengths in DACs.
func (t tree) spaceSavings() []tree {
	return []tree{{t.kind, t.step, topk.ListsHuffman, false}, {t.kind, t.step, topk.ListsRanked, false}, {t.kind, t.step, 0, true}}
}

// A variant is an index made of the paper's structures.
type variant struct {
	array      array
	tree       tree
	correction topk.Correction
}

func (v variant) name() results.Variant {
	return results.Variant{Index: "paper", Array: v.array.String(), Tree: v.tree.String(), Step: v.tree.step, Correction: v.correction.String()}
}

func (t tree) name() results.Variant {
	return results.Variant{Index: "paper", Tree: t.String(), Step: t.step}
}

// A method is a kind of tree, and a way to correct its lists. The plot variants.svg has a series for each
// method and step.
type method struct {
	label      string
	tree       topk.Tree
	correction topk.Correction
}

var (
	ptrsGreedy   = method{"Ptrs, Greedy", topk.TreePtrs, topk.CorrectionGreedy}
	ptrsDFS      = method{"Ptrs, DFS", topk.TreePtrs, topk.CorrectionDFS}
	ptrsSelect   = method{"Ptrs, Select", topk.TreePtrs, topk.CorrectionSelect}
	loudsGreedy  = method{"LOUDS", topk.TreeLOUDS, topk.CorrectionGreedy}
	lightGreedy  = method{"LIGHT", topk.TreeLight, topk.CorrectionGreedy}
	xlightGreedy = method{"XLIGHT", topk.TreeXLight, topk.CorrectionGreedy}

	methods = []method{ptrsGreedy, ptrsDFS, ptrsSelect, loudsGreedy, lightGreedy, xlightGreedy}
)

// curve returns the variants of the method's series for a step.
func (m method) curve(step int) []variant {
	return curve(methodArrays, tree{kind: m.tree, step: step}, m.correction)
}

// curve returns a variant for each of the arrays, all with the same tree and correction.
func curve(arrays []array, t tree, c topk.Correction) (list []variant) {
	for _, a := range arrays {
		list = append(list, variant{a, t, c})
	}
	return list
}

// A family is the wavelet trees of one kind that earlier work used for the document array. The plots
// earlier-k*.svg have two series for each: Greedy on the array alone, and with the SSGST.
type family struct {
	label  string
	arrays []array
}

var families = []family{{"WT-Plain", plainCurve}, {"WT-RP", []array{rePairArray}}, {"WT-Alpha", alphaCurve}}

// with returns the variants of the family's series with a tree, which may be noTree.
func (f family) with(t tree) []variant { return curve(f.arrays, t, topk.CorrectionGreedy) }

// golynskiWith returns the paper's Goly+SSGST. Golynski's sequence has no wavelet tree to descend, so it
// corrects by Select.
func golynskiWith(t tree) variant { return variant{golynskiArray, t, topk.CorrectionSelect} }

// paperTreeFor is the tree that the paper chooses for a collection.
func paperTreeFor(collection string) tree {
	if collection == "proteins" {
		return xlight
	}
	return light
}

// paperPreset is the variant that topk.Paper builds.
var paperPreset = variant{plainArray, light, topk.CorrectionGreedy}

// singleChanges returns the Paper preset, and then each variant that differs from it in one part.
func singleChanges() []variant {
	list := []variant{paperPreset}
	trees := []tree{{kind: topk.TreeLight, step: 200}, {kind: topk.TreePtrs, step: 400}, {kind: topk.TreeLOUDS, step: 400}, xlight, noTree}
	for _, t := range append(trees, light.spaceSavings()...) {
		list = append(list, variant{plainArray, t, topk.CorrectionGreedy})
	}
	for _, c := range []topk.Correction{topk.CorrectionDFS, topk.CorrectionSelect, topk.CorrectionDescent} {
		list = append(list, variant{plainArray, light, c})
	}
	list = append(list, variant{plainArray, noTree, topk.CorrectionQuantile})
	list = append(list, curve([]array{plainCurve[2], plainCurve[0], rrrArray, rePairArray, alphaCurve[1]}, light, topk.CorrectionGreedy)...)
	return append(list, golynskiWith(light))
}

// A whole index is one of wavetop's presets, or Small with another sample step.
type whole struct {
	preset     topk.Preset
	sampleStep int
}

// wholes is the curve of the presets.
var wholes = []whole{{preset: topk.Fast}, {preset: topk.Balanced}, {topk.Small, 3}, {preset: topk.Small}}

func (w whole) name() results.Variant {
	if w.sampleStep > 0 {
		return results.Variant{Index: w.preset.String(), Array: fmt.Sprint("sample-step ", w.sampleStep)}
	}
	return results.Variant{Index: w.preset.String()}
}

var (
	sdslVariant = results.Variant{Index: "sdsl"}
	// plainSearch is the FM-index that goes with the paper's structures.
	plainSearch = results.Variant{Index: "paper"}
)

// The parts of a run, which can be measured one by one.
const (
	presetsPart = "presets" // overview.svg, in which the paper's best is that of the other parts
	changesPart = "changes" // the table of docs/variants.md
	earlierPart = "earlier" // the paper's section 5.2
	treesPart   = "trees"   // its sections 5.1 and 6
)

var allParts = []string{presetsPart, changesPart, earlierPart, treesPart}

// A point is a variant on a cell.
type point struct {
	variant
	cell results.Cell
}

// points lists every point of some parts once. Points with the same array are adjacent, since
// only the latest array is kept. So are those whose arrays need Re-Pair, so that a resumed run rebuilds
// little.
func points(collection string, parts []string) (list []point) {
	add := func(part string, cells []results.Cell, variants ...variant) {
		for _, v := range variants {
			for _, cell := range cells {
				if slices.Contains(parts, part) && !slices.Contains(list, point{v, cell}) {
					list = append(list, point{v, cell})
				}
			}
		}
	}
	for _, step := range steps {
		for _, m := range methods {
			add(treesPart, methodCells, m.curve(step)...)
		}
	}
	for _, f := range families {
		add(earlierPart, allCells, append(f.with(noTree), f.with(paperTreeFor(collection))...)...)
	}
	add(earlierPart, allCells, golynskiWith(paperTreeFor(collection)), golynskiWith(light), variant{plainArray, light, topk.CorrectionSelect})
	add(changesPart, allCells, singleChanges()...)
	add(presetsPart, allCells, paperPreset)
	order := slices.Concat([]array{rePairArray}, alphaCurve, plainCurve, []array{rrrArray, golynskiArray})
	slices.SortStableFunc(list, func(a, b point) int { return slices.Index(order, a.array) - slices.Index(order, b.array) })
	return list
}

// locusTrees lists the trees whose size and search for the locus are measured apart from any array.
func locusTrees() (list []tree) {
	for _, step := range steps {
		for _, kind := range []topk.Tree{topk.TreePtrs, topk.TreeLOUDS, topk.TreeLight, topk.TreeXLight} {
			list = append(list, tree{kind: kind, step: step})
		}
	}
	return slices.Concat(list, light.spaceSavings(), xlight.spaceSavings())
}
