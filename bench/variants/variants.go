package main

import "github.com/wavetop/wavetop/topk"

type variant struct {
	name string
	opts topk.Options
}

// paperWith changes one axis of the Paper preset.
func paperWith(name string, opts topk.Options) variant {
	opts.Preset = topk.Paper
	return variant{name, opts}
}

var variants = []variant{
	paperWith("**Paper**", topk.Options{}),
	paperWith("step 200", topk.Options{Step: 200}),
	paperWith("tree ptrs", topk.Options{Tree: topk.TreePtrs}),
	paperWith("tree louds", topk.Options{Tree: topk.TreeLOUDS}),
	paperWith("tree xlight", topk.Options{Tree: topk.TreeXLight}),
	paperWith("tree direct", topk.Options{Tree: topk.TreeDirect}),
	paperWith("tree none", topk.Options{Tree: topk.TreeNone}),
	paperWith("lists huffman", topk.Options{Lists: topk.ListsHuffman}),
	paperWith("lists ranked", topk.Options{Lists: topk.ListsRanked}),
	paperWith("dac-lengths", topk.Options{DACLengths: true}),
	paperWith("correction dfs", topk.Options{Correction: topk.CorrectionDFS}),
	paperWith("correction select", topk.Options{Correction: topk.CorrectionSelect}),
	paperWith("correction descent", topk.Options{Correction: topk.CorrectionDescent}),
	paperWith("correction quantile", topk.Options{Correction: topk.CorrectionQuantile}),
	paperWith("rank-step 128", topk.Options{RankStep: 128}),
	paperWith("rank-step 2048", topk.Options{RankStep: 2048}),
	paperWith("array rrr", topk.Options{Array: topk.ArrayRRR}),
	paperWith("array repair", topk.Options{Array: topk.ArrayRePair}),
	paperWith("array alpha", topk.Options{Array: topk.ArrayAlpha}),
	paperWith("array golynski", topk.Options{Array: topk.ArrayGolynski}),
	{"**Balanced**", topk.Options{Preset: topk.Balanced}},
	{"**Fast**", topk.Options{Preset: topk.Fast}},
	{"**Small**", topk.Options{Preset: topk.Small}},
}
