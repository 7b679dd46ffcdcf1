package main

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/wavetop/wavetop/topk"
)

// advancedChoices holds the values of each flag that chooses a part of the index, for the help and for
// shell completion. It leaves out value 0, "auto", which is the same as not giving the flag.
var advancedChoices = map[string][]string{
	"tree":       enumNames[topk.Tree](1),
	"lists":      enumNames[topk.Lists](1),
	"correction": enumNames[topk.Correction](1),
	"array":      enumNames[topk.Array](1),
}

// advancedFlags returns the flags that choose the parts of an index one by one.
func advancedFlags(opts *topk.Options) *pflag.FlagSet {
	group := newGroup("Advanced (the preset fills in the rest; see docs/variants.md)")
	choice := func(value textFlag, name, what string) {
		group.Var(value, name, what+": "+strings.Join(advancedChoices[name], ", "))
	}
	choice(textFlag{&opts.Tree}, "tree", "the sampled `TREE`")
	group.Var((*numberFlag)(&opts.Step), "step", "the paper's g': sample every k×`N`-th suffix; smaller is faster and larger")
	choice(textFlag{&opts.Lists}, "lists", "`FORMAT` of the lists in the paper's trees")
	group.BoolVar(&opts.DACLengths, "dac-lengths", false, "store interval lengths in DACs, in the paper's trees")
	choice(textFlag{&opts.Correction}, "correction", "`METHOD` that corrects a list")
	choice(textFlag{&opts.Array}, "array", "the document `ARRAY`")
	group.Var((*numberFlag)(&opts.SampleStep), "sample-step", "the sampled array keeps the document of every `N`-th suffix; larger is smaller and slower")
	group.Var((*numberFlag)(&opts.RankStep), "rank-step", "`BITS` between rank samples of plain levels: a power of two from 64 to 65536")
	group.Float64Var(&opts.Alpha, "alpha", 0, "the alpha array takes Re-Pair for a level that it shrinks to this `SHARE` (default 0.7)")
	return group
}

// advancedValues describes an index by the advanced flags that would build it. It returns the names of the
// flags that apply, in the order of the help, and the value of each.
func advancedValues(index *topk.Index) (names []string, values map[string]string) {
	var opts topk.Options
	// The flags point into opts, so after the next line they print its values.
	group := advancedFlags(&opts)
	opts, _ = index.Options().Resolve() // cannot fail, since an index was built with them
	if opts.Array == topk.ArraySampled {
		opts.SampleStep = index.SampleStep()
	}
	values = map[string]string{}
	group.VisitAll(func(flag *pflag.Flag) {
		if value := flag.Value.String(); value != flag.DefValue {
			names, values[flag.Name] = append(names, flag.Name), value
		}
	})
	return names, values
}
