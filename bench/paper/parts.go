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
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
	"github.com/wavetop/wavetop/topk"
)

// An index returns the top k documents of an interval of the suffix array. The pattern search is not part
// of it.
type index interface {
	AppendTop(dst []topk.Hit, lo, hi, k int) []topk.Hit
	Size() int
}

// A partCache puts together the same indexes as topk.Options would, but builds each array, tree and
// compressed level only once for all the variants that have it.
type partCache struct {
	*input
	ctx    context.Context
	nodes  map[int]*sampled.Tree // by step
	trees  map[tree]ssgst.Tree
	arrays map[array]docarray.Sequence // only the latest, to save memory
	levels map[levelKey]wavematrix.Level
	spare  []uint32 // a copy of Docs, since building an array reorders its input
}

type levelKey struct {
	kind  wavematrix.Kind
	depth int
}

func newPartCache(ctx context.Context, in *input) *partCache {
	return &partCache{
		input: in, ctx: ctx, nodes: map[int]*sampled.Tree{}, trees: map[tree]ssgst.Tree{},
		arrays: map[array]docarray.Sequence{}, levels: map[levelKey]wavematrix.Level{},
	}
}

// cached returns cache[key], which it builds first if it is missing.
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

// variant returns the index of a variant.
func (p *partCache) variant(v variant) (index, error) {
	docs, err := cached(p.arrays, v.array, func() (docarray.Sequence, error) {
		clear(p.arrays)
		if v.array == golynskiArray {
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
	return &assembledRanker{ranker: ranker.Assemble(design, p.Documents, docs, t)}, err
}

// sampled returns the nodes of the paper's trees for a step, and none for step 0.
func (p *partCache) sampled(step int) (*sampled.Tree, error) {
	return cached(p.nodes, step, func() (*sampled.Tree, error) {
		var classes []sampled.Class
		if step > 0 {
			classes = sampled.Classes(len(p.Docs), p.Documents, 1, 2, step)
		}
		return sampled.Build(p.ctx, p.Input, classes, false, func(float64) {})
	})
}

func (p *partCache) tree(t tree) (ssgst.Tree, error) {
	return cached(p.trees, t, func() (ssgst.Tree, error) {
		nodes, err := p.sampled(t.step)
		if err != nil {
			return nil, err
		}
		return ssgst.Build(p.ctx, treeKinds[t.kind], nodes, ssgst.Packing{Lists: listFormats[t.lists], DACLengths: t.dacLengths})
	})
}

// sequence builds a document array.
func (p *partCache) sequence(build docarray.Maker) (docarray.Sequence, error) {
	p.spare = append(p.spare[:0], p.Docs...)
	return build(p.ctx, p.spare, tally.DocBits(p.Documents))
}

// levelMaker returns the function that builds each level of a wavelet array.
func (p *partCache) levelMaker(a array) (makePlain wavematrix.LevelMaker, err error) {
	if makePlain = wavematrix.Plain; a.rankStep > 0 {
		makePlain, err = wavematrix.Stepped(a.rankStep)
	}
	makeRRR, makeRePair := p.cachedLevels(wavematrix.KindRRR, wavematrix.RRR), p.cachedLevels(wavematrix.KindRePair, wavematrix.RePair(p.ctx))
	return map[topk.Array]wavematrix.LevelMaker{
		topk.ArrayPlain: makePlain, topk.ArrayRRR: makeRRR, topk.ArrayRePair: makeRePair,
		topk.ArrayAlpha: alpha(makePlain, makeRRR, makeRePair, a.alpha),
	}[a.kind], err
}

// alpha makes the levels of WT-Alpha: Re-Pair if that takes at most share of the smaller of RRR and plain,
// and otherwise that smaller one. It stands in for wavematrix.Alpha, which would build each grammar again for
// each α.
func alpha(makePlain, makeRRR, makeRePair wavematrix.LevelMaker, share float64) wavematrix.LevelMaker {
	return func(depth int, words []uint64, n int) (wavematrix.Level, error) {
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

// cachedLevels returns makeLevel with its results cached by depth, which works since every wavelet array
// has the same bits at a depth.
func (p *partCache) cachedLevels(kind wavematrix.Kind, makeLevel wavematrix.LevelMaker) wavematrix.LevelMaker {
	return func(depth int, words []uint64, n int) (wavematrix.Level, error) {
		return cached(p.levels, levelKey{kind, depth}, func() (wavematrix.Level, error) { return makeLevel(depth, words, n) })
	}
}

// An assembledRanker does what a topk.Ranker does, on parts from a partCache. It is for one goroutine.
type assembledRanker struct {
	ranker  *ranker.Ranker
	query   [1]ranker.Query
	scratch ranker.Scratch
}

func (a *assembledRanker) AppendTop(dst []topk.Hit, lo, hi, k int) []topk.Hit {
	a.query[0].Set(a.ranker, lo, hi, k)
	a.scratch.Prepare(a.query[:])
	for _, key := range a.scratch.Answer(&a.query[0]) {
		dst = append(dst, topk.Hit{Doc: int(key.Doc()), Freq: int(key.Freq())})
	}
	return dst
}

func (a *assembledRanker) Size() int { return codec.Size(a.ranker) }
