package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/topk"
)

// The paper's workloads. Its first figure has two of them.
var (
	lengths    = []int{3, 8}
	allCells   = []results.Cell{{M: 3, K: 1}, {M: 3, K: 10}, {M: 8, K: 1}, {M: 8, K: 10}}
	firstCells = []results.Cell{{M: 3, K: 1}, {M: 8, K: 10}}
)

const mostK = 10

// An array is a way to store the document array.
type array struct {
	kind     topk.Array
	alpha    float64
	rankStep int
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

// The arrays. Those of a curve go from small to large.
var (
	plain    = array{kind: topk.ArrayPlain}
	rrr      = array{kind: topk.ArrayRRR}
	rePair   = array{kind: topk.ArrayRePair}
	golynski = array{kind: topk.ArrayGolynski}

	plainCurve = []array{{topk.ArrayPlain, 0, 2048}, plain, {topk.ArrayPlain, 0, 128}}
	alphaCurve = []array{{topk.ArrayAlpha, 1, 2048}, {topk.ArrayAlpha, 0.7, 0}, {topk.ArrayAlpha, 0.5, 0}, {topk.ArrayAlpha, 0.3, 0}}
	firstCurve = append(slices.Clone(alphaCurve), plain)
)

// A tree is a way to store the sampled tree.
type tree struct {
	kind       topk.Tree
	step       int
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

// economies returns t with each of the changes that the paper leaves as future work.
func (t tree) economies() []tree {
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

// A method is a series of the first figure, for each step.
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

func (m method) curve(step int) []variant {
	return curve(firstCurve, tree{kind: m.tree, step: step}, m.correction)
}

func curve(arrays []array, t tree, c topk.Correction) (list []variant) {
	for _, a := range arrays {
		list = append(list, variant{a, t, c})
	}
	return list
}

// A family is two series of the second figure: alone, and with the SSGST.
type family struct {
	label  string
	arrays []array
}

var families = []family{{"WT-Plain", plainCurve}, {"WT-RP", []array{rePair}}, {"WT-Alpha", alphaCurve}}

func (f family) with(t tree) []variant { return curve(f.arrays, t, topk.CorrectionGreedy) }

func golyWith(t tree) variant { return variant{golynski, t, topk.CorrectionSelect} }

// ssgstOf is the tree that the paper chooses for a collection.
func ssgstOf(collection string) tree {
	if collection == "proteins" {
		return xlight
	}
	return light
}

// published is the Paper preset.
var published = variant{plain, light, topk.CorrectionGreedy}

// changes returns the Paper preset, and then each variant that differs from it in one part.
func changes() []variant {
	list := []variant{published}
	trees := []tree{{kind: topk.TreeLight, step: 200}, {kind: topk.TreePtrs, step: 400}, {kind: topk.TreeLOUDS, step: 400}, xlight, noTree}
	for _, t := range append(trees, light.economies()...) {
		list = append(list, variant{plain, t, topk.CorrectionGreedy})
	}
	for _, c := range []topk.Correction{topk.CorrectionDFS, topk.CorrectionSelect, topk.CorrectionDescent} {
		list = append(list, variant{plain, light, c})
	}
	list = append(list, variant{plain, noTree, topk.CorrectionQuantile})
	list = append(list, curve([]array{plainCurve[2], plainCurve[0], rrr, rePair, alphaCurve[1]}, light, topk.CorrectionGreedy)...)
	return append(list, golyWith(light))
}

// The indexes that are added to the paper's.
var (
	presets     = []topk.Preset{topk.Balanced, topk.Fast, topk.Small}
	sdslVariant = results.Variant{Index: "sdsl"}
)

func presetVariant(p topk.Preset) results.Variant { return results.Variant{Index: p.String()} }

// A point is a variant on a cell.
type point struct {
	variant
	cell results.Cell
}

// points lists every point of the figures and tables once. Those of one array are
// together, and so are those that need Re-Pair, so that a resumed run rebuilds little.
func points(collection string) (list []point) {
	add := func(cells []results.Cell, variants ...variant) {
		for _, v := range variants {
			for _, cell := range cells {
				if !slices.Contains(list, point{v, cell}) {
					list = append(list, point{v, cell})
				}
			}
		}
	}
	for _, step := range steps {
		for _, m := range methods {
			add(firstCells, m.curve(step)...)
		}
	}
	for _, f := range families {
		add(allCells, append(f.with(noTree), f.with(ssgstOf(collection))...)...)
	}
	add(allCells, append(changes(), golyWith(ssgstOf(collection)))...)
	order := slices.Concat([]array{rePair}, alphaCurve, plainCurve, []array{rrr, golynski})
	slices.SortStableFunc(list, func(a, b point) int { return slices.Index(order, a.array) - slices.Index(order, b.array) })
	return list
}

// locusTrees lists the trees that are also measured by themselves.
func locusTrees() (list []tree) {
	for _, step := range steps {
		for _, kind := range []topk.Tree{topk.TreePtrs, topk.TreeLOUDS, topk.TreeLight, topk.TreeXLight} {
			list = append(list, tree{kind: kind, step: step})
		}
	}
	return slices.Concat(list, light.economies(), xlight.economies())
}

func title(p topk.Preset) string { return strings.ToUpper(p.String()[:1]) + p.String()[1:] }
