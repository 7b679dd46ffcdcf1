package topk

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

const defaultAlpha = 0.7

// Resolve returns o with the parts that it leaves open filled in, as a build does.
// Each is the preset's if that goes with the parts given, and otherwise the nearest
// that does. The error says which field is out of range, or why the parts given cannot
// work together. SampleStep may stay 0, since it depends on the collection. Resolve takes
// constant time, so it can check options before a long build.
func (o Options) Resolve() (Options, error) { return o.resolveWith(&presets) }

// resolveWith is Resolve with the presets of some release.
func (o Options) resolveWith(presets *presetTable) (Options, error) {
	if err := cmp.Or(o.checkRanges(), o.conflict()); err != nil {
		return o, err
	}
	if o.SampleStep != 0 && o.Array == 0 {
		o.Array = ArraySampled
		return o.resolveWith(presets)
	}
	preset, arrays := presets[o.Preset], []Array{ArrayHybrid, ArrayPlain, ArrayAlpha}
	if o.Preset == Small {
		arrays = []Array{ArrayHybrid, ArrayAlpha}
	}
	fill(&o, &o.Tree, preset.Tree, TreeLight, TreeDirect, TreeNone)
	fill(&o, &o.Array, preset.Array, arrays...)
	fill(&o, &o.Correction, preset.Correction, CorrectionDescent, CorrectionSelect)
	switch {
	case o.Tree.inPaper():
		o.Step, o.Lists = cmp.Or(o.Step, presets[Paper].Step), cmp.Or(o.Lists, ListsPlain)
	case o.Tree == TreeDirect && o.Array == preset.Array:
		o.Step = cmp.Or(o.Step, preset.Step)
	case o.Tree == TreeDirect:
		o.Step = cmp.Or(o.Step, presetsOfVersion1[o.Preset].Step)
	}
	if o.Array == ArrayAlpha {
		o.Alpha = cmp.Or(o.Alpha, defaultAlpha)
	}
	return o, nil
}

// fill sets a part of o that is 0 to the first choice that makes no conflict.
func fill[T ~int](o *Options, part *T, first T, others ...T) {
	if *part != 0 {
		return
	}
	*part = first
	for _, other := range others {
		if o.conflict() != nil {
			*part = other
		}
	}
}

func (t Tree) inPaper() bool { return TreePtrs <= t && t <= TreeXLight }

// outside reports whether part is given, and is none of those allowed.
func outside[T ~int](part T, allowed ...T) bool { return part != 0 && !slices.Contains(allowed, part) }

// conflict says why the parts that are not 0 cannot work together. If it finds
// nothing, there is a way to fill in the others.
func (o Options) conflict() error {
	packs := o.Lists != 0 || o.DACLengths
	hasLeaves := o.Array == ArrayHybrid || o.Array.needsClosedLists()
	switch {
	case o.Array == ArrayGolynski && outside(o.Correction, CorrectionSelect):
		return fmt.Errorf("the %v correction walks wavelet levels, and the golynski array has none: only select goes with it", o.Correction)
	case hasLeaves && outside(o.Correction, CorrectionDescent):
		return fmt.Errorf("the %v correction needs a wavelet level for every bit, which the %v array lacks: only descent goes with it", o.Correction, o.Array)
	case hasLeaves && o.Tree == TreeXLight:
		return fmt.Errorf("the xlight tree counts its frequencies in the array, and the %v array would have to scan for them", o.Array)
	case o.Array.needsClosedLists() && (packs || o.Tree.inPaper()):
		return fmt.Errorf("the %v array cannot count, so it needs closed lists, which only the direct tree stores and only in its own format", o.Array)
	case o.SampleStep != 0 && outside(o.Array, ArraySampled):
		return fmt.Errorf("a sample step belongs to the sampled array, not to %v", o.Array)
	case o.Correction == CorrectionQuantile && (outside(o.Tree, TreeNone) || packs || o.Step != 0):
		return errors.New("the quantile correction probes the whole interval, so it has no use for a tree or its settings")
	case o.Tree == TreeNone && o.Step != 0:
		return errors.New("a step needs a tree to sample, and the tree is none")
	case packs && o.Tree != 0 && !o.Tree.inPaper():
		return fmt.Errorf("list formats and DAC lengths belong to the ptrs, louds, light and xlight trees, not to %v", o.Tree)
	case o.RankStep != 0 && outside(o.Array, ArrayPlain, ArrayAlpha):
		return fmt.Errorf("a rank step belongs to the plain and alpha arrays, not to %v", o.Array)
	case o.Alpha != 0 && outside(o.Array, ArrayAlpha):
		return fmt.Errorf("alpha belongs to the alpha array, not to %v", o.Array)
	}
	return nil
}
