package main

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/wavetop/wavetop/topk"
)

// advancedChoices completes the flags that name a part. Value 0 is "auto", which is the same as no flag.
var advancedChoices = map[string][]string{
	"tree":       namesFrom[topk.Tree](1),
	"lists":      namesFrom[topk.Lists](1),
	"correction": namesFrom[topk.Correction](1),
	"array":      namesFrom[topk.Array](1),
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
	group.Var((*numberFlag)(&opts.RankStep), "rank-step", "`BITS` between rank samples of plain levels: a power of two from 64 to 65536")
	group.Float64Var(&opts.Alpha, "alpha", 0, "the alpha array takes Re-Pair for a level that it shrinks to this `SHARE` (default 0.7)")
	return group
}

// variant returns the value of each advanced flag that applies to an index, by the flag's name.
func variant(built topk.Options) (names []string, values map[string]string) {
	var opts topk.Options
	group := advancedFlags(&opts)
	opts, _ = built.Resolve() // options that built an index resolve
	values = map[string]string{}
	group.VisitAll(func(flag *pflag.Flag) {
		if value := flag.Value.String(); value != flag.DefValue {
			names, values[flag.Name] = append(names, flag.Name), value
		}
	})
	return names, values
}
