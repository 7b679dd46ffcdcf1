package topk

import (
	"context"

	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/index/ssgst"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// These tables translate the parts that Options names into those of package index.
var (
	trees = [...]ssgst.Kind{
		TreeNone: ssgst.Direct, TreeDirect: ssgst.Direct,
		TreePtrs: ssgst.Ptrs, TreeLOUDS: ssgst.LOUDS, TreeLight: ssgst.Light, TreeXLight: ssgst.XLight,
	}
	listFormats = [...]ssgst.Lists{ListsPlain: ssgst.PlainLists, ListsHuffman: ssgst.HuffmanLists, ListsRanked: ssgst.RankedLists}
	methods     = [...]ranker.Method{
		CorrectionDescent: ranker.Descent, CorrectionGreedy: ranker.Greedy, CorrectionDFS: ranker.DFS,
		CorrectionSelect: ranker.Select, CorrectionQuantile: ranker.Quantile,
	}
)

// design says what checked options build for a collection. Lists can be closed
// only if every query will be the interval of a pattern.
func (o Options) design(rows, documents int, onlyPatterns bool) ranker.Design {
	o, _ = o.Resolve()
	d := ranker.Design{
		Tree: trees[o.Tree], Packing: o.packing(),
		Closed: onlyPatterns && o.Array.needsClosedLists(), Array: o.arrayMaker(rows, documents), Method: methods[o.Correction],
	}
	switch {
	case o.Tree.inPaper():
		d.Classes = sampled.Classes(rows, documents, 1, 2, o.Step)
	case o.Tree == TreeDirect:
		d.Classes = o.directClasses(rows, documents, d.Closed)
	}
	return d
}

// directClasses returns the classes for k = 4, 16, 64 and so on. Lists that are not closed
// get a few more than k documents: the last one bounds the frequency of every unlisted
// document, so the longer the list, the fewer of those need a count inside the locus.
func (o Options) directClasses(rows, documents int, closed bool) []sampled.Class {
	list := sampled.Classes(rows, documents, 4, 4, o.Step)
	if !closed && o.Correction == CorrectionDescent {
		for i := range list {
			list[i].Stored += list[i].K/4 + 1
		}
	}
	return list
}

// hybridLevels weighs two costs. Each level halves the leaves that a count inside the
// locus scans, and adds a cache miss to the descent. Those scans grow with the documents' length.
func hybridLevels(rows, documents int) int { return max(2, packed.Width(rows/max(documents, 1)/8192)) }

// fmKind returns the FM-index that goes with resolved options.
func (o Options) fmKind() shard.FMKind {
	switch {
	case o.Array == ArraySampled:
		return shard.BlockFM
	case o.Preset == Small:
		return shard.HuffmanFM
	}
	return shard.PlainFM
}

// needsClosedLists reports whether the array is too slow at counting a document inside a locus.
func (a Array) needsClosedLists() bool { return a == ArrayFlat || a == ArraySampled }

func (o Options) packing() ssgst.Packing {
	return ssgst.Packing{Lists: listFormats[o.Lists], DACLengths: o.DACLengths}
}

func (o Options) arrayMaker(rows, documents int) docarray.Maker {
	switch o.Array {
	case ArrayGolynski:
		return docarray.Golynski
	case ArrayHybrid:
		if o.Preset == Small {
			return docarray.Compressed(hybridLevels(rows, documents) + 2) // its step, and so its flanks, are four times as long
		}
		return docarray.Wavelet(hybridLevels(rows, documents), wavematrix.Plain)
	case ArrayFlat:
		return docarray.Wavelet(0, wavematrix.Plain)
	case ArraySampled:
		return nil // the shard makes it, with its FM-index
	}
	return func(ctx context.Context, docs []uint32, bits int) (docarray.Sequence, error) {
		makeLevel, err := o.levels(ctx)
		if err != nil {
			return nil, err
		}
		if o.Array != ArrayPlain {
			makeLevel = docarray.CollectAfterEach(makeLevel)
		}
		return docarray.Wavelet(bits, makeLevel)(ctx, docs, bits)
	}
}

// levels returns the maker for an array that has a level for every bit.
func (o Options) levels(ctx context.Context) (wavematrix.LevelMaker, error) {
	plain, err := o.plainLevels()
	switch {
	case err != nil || o.Array == ArrayPlain:
		return plain, err
	case o.Array == ArrayRRR:
		return wavematrix.RRR, nil
	case o.Array == ArrayRePair:
		return wavematrix.RePair(ctx), nil
	}
	return wavematrix.Alpha(ctx, o.Alpha, plain)
}

func (o Options) plainLevels() (wavematrix.LevelMaker, error) {
	if o.RankStep == 0 {
		return wavematrix.Plain, nil
	}
	return wavematrix.Stepped(o.RankStep)
}
