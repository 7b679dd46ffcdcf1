package main

import (
	"context"
	"errors"

	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/ssgst"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
	"github.com/wavetop/wavetop/topk"
)

// An index ranks the documents of a pattern's rows.
type index interface {
	AppendTop(dst []topk.Hit, lo, hi, k int) []topk.Hit
	Size() int
}

// parts builds what topk.Options would, but each array, tree and compressed level only once.
type parts struct {
	*input
	ctx    context.Context
	nodes  map[int]*sampled.Tree // by step
	trees  map[tree]ssgst.Tree
	arrays map[array]docarray.Sequence // only the last
	levels map[levelKey]matrix.Level
	spare  []uint32 // for a copy of Docs, which making an array reorders
}

type levelKey struct {
	kind  matrix.Kind
	depth int
}

func newParts(ctx context.Context, in *input) *parts {
	return &parts{
		input: in, ctx: ctx, nodes: map[int]*sampled.Tree{}, trees: map[tree]ssgst.Tree{},
		arrays: map[array]docarray.Sequence{}, levels: map[levelKey]matrix.Level{},
	}
}

func cached[K comparable, V any](cache map[K]V, key K, build func() (V, error)) (v V, err error) {
	v, ok := cache[key]
	if !ok {
		if v, err = build(); err == nil {
			cache[key] = v
		}
	}
	return v, err
}

var (
	treeKinds = map[topk.Tree]ssgst.Kind{
		topk.TreeNone: ssgst.Direct, topk.TreePtrs: ssgst.Ptrs, topk.TreeLOUDS: ssgst.LOUDS, topk.TreeLight: ssgst.Light, topk.TreeXLight: ssgst.XLight,
	}
	listFormats = map[topk.Lists]ssgst.Lists{topk.ListsHuffman: ssgst.HuffmanLists, topk.ListsRanked: ssgst.RankedLists}
	corrections = map[topk.Correction]ranker.Method{
		topk.CorrectionDescent: ranker.Descent, topk.CorrectionGreedy: ranker.Greedy, topk.CorrectionDFS: ranker.DFS,
		topk.CorrectionSelect: ranker.Select, topk.CorrectionQuantile: ranker.Quantile,
	}
)

func (p *parts) variant(v variant) (index, error) {
	docs, err := cached(p.arrays, v.array, func() (docarray.Sequence, error) {
		clear(p.arrays)
		if v.array == golynski {
			return p.sequence(docarray.Golynski)
		}
		makeLevel, err := p.levelMaker(v.array)
		if err != nil {
			return nil, err
		}
		return p.sequence(docarray.Wavelet(docarray.MaxBits, makeLevel))
	})
	if err != nil {
		return nil, err
	}
	t, err := p.tree(v.tree)
	design := ranker.Design{Tree: treeKinds[v.tree.kind], Method: corrections[v.correction]}
	return &assembled{ranker: ranker.Assemble(design, p.Documents, docs, t)}, err
}

// sampled returns the nodes of the paper's trees for a step, and none for step 0.
func (p *parts) sampled(step int) (*sampled.Tree, error) {
	return cached(p.nodes, step, func() (*sampled.Tree, error) {
		var classes []sampled.Class
		if step > 0 {
			classes = sampled.Classes(len(p.Docs), p.Documents, 1, 2, step)
		}
		return sampled.Build(p.ctx, p.Input, classes, false, func(float64) {})
	})
}

func (p *parts) tree(t tree) (ssgst.Tree, error) {
	return cached(p.trees, t, func() (ssgst.Tree, error) {
		nodes, err := p.sampled(t.step)
		if err != nil {
			return nil, err
		}
		return ssgst.Build(p.ctx, treeKinds[t.kind], nodes, ssgst.Packing{Lists: listFormats[t.lists], DACLengths: t.dacLengths})
	})
}

func (p *parts) sequence(build docarray.Maker) (docarray.Sequence, error) {
	p.spare = append(p.spare[:0], p.Docs...)
	return build(p.ctx, p.spare, tally.DocBits(p.Documents))
}

func (p *parts) levelMaker(a array) (makePlain matrix.LevelMaker, err error) {
	if makePlain = matrix.Plain; a.rankStep > 0 {
		makePlain, err = matrix.Stepped(a.rankStep)
	}
	makeRRR, makeRePair := p.shared(matrix.KindRRR, matrix.RRR), p.shared(matrix.KindRePair, matrix.RePair(p.ctx))
	return map[topk.Array]matrix.LevelMaker{
		topk.ArrayPlain: makePlain, topk.ArrayRRR: makeRRR, topk.ArrayRePair: makeRePair,
		topk.ArrayAlpha: alpha(makePlain, makeRRR, makeRePair, a.alpha),
	}[a.kind], err
}

// alpha chooses as matrix.Alpha does, which would build each grammar again.
func alpha(makePlain, makeRRR, makeRePair matrix.LevelMaker, share float64) matrix.LevelMaker {
	return func(depth int, words []uint64, n int) (matrix.Level, error) {
		grammar, err1 := makeRePair(depth, words, n)
		entropy, err2 := makeRRR(depth, words, n)
		best, err3 := makePlain(depth, words, n) // last, since it keeps words
		if err := errors.Join(err1, err2, err3); err != nil {
			return nil, err
		}
		if codec.Size(entropy) <= codec.Size(best) {
			best = entropy
		}
		if float64(codec.Size(grammar)) <= share*float64(codec.Size(best)) {
			best = grammar
		}
		return best, nil
	}
}

// shared makes the level of each depth once, since every wavelet array has the same bits there.
func (p *parts) shared(kind matrix.Kind, makeLevel matrix.LevelMaker) matrix.LevelMaker {
	return func(depth int, words []uint64, n int) (matrix.Level, error) {
		return cached(p.levels, levelKey{kind, depth}, func() (matrix.Level, error) { return makeLevel(depth, words, n) })
	}
}

// preset returns what an Index of that preset has behind its pattern search.
func (p *parts) preset(preset topk.Preset) (index, error) {
	opts, err := topk.Options{Preset: preset}.Resolve()
	if err != nil {
		return nil, err
	}
	if opts.Array != topk.ArrayFlat {
		return topk.NewRanker(p.ctx, p.Docs, p.LCP, opts)
	}
	// NewRanker must answer any range, so it would not close the lists as an Index does.
	nodes, err := sampled.Build(p.ctx, p.Input, sampled.Classes(len(p.Docs), p.Documents, 4, 4, opts.Step), true, func(float64) {})
	if err != nil {
		return nil, err
	}
	t, err := ssgst.Build(p.ctx, ssgst.Direct, nodes, ssgst.Packing{})
	if err != nil {
		return nil, err
	}
	docs, err := p.sequence(docarray.Wavelet(0, matrix.Plain))
	return &assembled{ranker: ranker.Assemble(ranker.Design{Tree: ssgst.Direct, Method: ranker.Descent}, p.Documents, docs, t)}, err
}

// assembled is a topk.Ranker made of parts, for one goroutine.
type assembled struct {
	ranker  *ranker.Ranker
	query   [1]ranker.Query
	scratch ranker.Scratch
}

func (a *assembled) AppendTop(dst []topk.Hit, lo, hi, k int) []topk.Hit {
	a.query[0].Set(a.ranker, lo, hi, k)
	a.scratch.Prepare(a.query[:])
	for _, key := range a.scratch.Answer(&a.query[0]) {
		dst = append(dst, topk.Hit{Doc: int(key.Doc()), Freq: int(key.Freq())})
	}
	return dst
}

func (a *assembled) Size() int { return codec.Size(a.ranker) }
