// Package ranker finds the most frequent documents in an interval of a suffix
// array: it looks up the locus in the sampled tree, and corrects the locus's
// list with the rows on either side of it, the flanks.
package ranker

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/ssgst"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
)

// A Design says what to build for one collection.
type Design struct {
	Tree    ssgst.Kind
	Packing ssgst.Packing
	Classes []sampled.Class // none for no tree
	Closed  bool            // see sampled.Build
	Array   docarray.Maker
	Method  Method
}

// A Ranker is immutable, and answers queries from many goroutines.
type Ranker struct {
	Docs      docarray.Sequence
	Array     *docarray.Array // Docs, or empty if that is of another kind
	Tree      ssgst.Tree
	documents int
	kind      ssgst.Kind
	method    Method
}

// Build makes a ranker. It uses up the arrays of in, so that their memory can serve the result.
func Build(ctx context.Context, in sampled.Input, d Design, progress func(done float64)) (*Ranker, error) {
	const listShare = 0.7
	nodes, err := sampled.Build(ctx, in, d.Classes, d.Closed, func(done float64) { progress(listShare * done) })
	if err != nil {
		return nil, err
	}
	mem.Release(in.LCP)
	docs, err := d.Array(ctx, in.Docs, tally.DocBits(in.Documents))
	if err != nil {
		return nil, err
	}
	mem.Release(in.Docs)
	progress((1 + listShare) / 2)
	tree, err := ssgst.Build(ctx, d.Tree, nodes, d.Packing)
	if err != nil {
		return nil, err
	}
	return Assemble(d, in.Documents, docs, tree), nil
}

// Assemble makes a ranker of parts that were built to d. Rankers may share them.
func Assemble(d Design, documents int, docs docarray.Sequence, tree ssgst.Tree) *Ranker {
	r := &Ranker{Docs: docs, Tree: tree, documents: documents, kind: d.Tree, method: d.Method}
	r.link()
	return r
}

// link ties the parts together.
func (r *Ranker) link() {
	if r.Array, _ = r.Docs.(*docarray.Array); r.Array == nil {
		r.Array = &docarray.Array{Matrix: new(matrix.Matrix)}
	}
	if r.kind == ssgst.XLight {
		r.Tree = countingTree{r.Tree, r.Docs}
	}
}

// A countingTree takes the frequencies in its lists from the document array.
type countingTree struct {
	ssgst.Tree
	docs docarray.Sequence
}

func (t countingTree) Find(dst *ssgst.Locus, lo, hi, k int) bool {
	found := t.Tree.Find(dst, lo, hi, k)
	if found {
		t.docs.AddCounts(dst.List, dst.Lo, dst.Hi)
	}
	return found
}

// Rows returns the length of the document array.
func (r *Ranker) Rows() int { return r.Docs.Rows() }

// Documents returns the number of documents.
func (r *Ranker) Documents() int { return r.documents }

// Encode saves the ranker.
func (r *Ranker) Encode(w *codec.Writer) {
	w.Int(r.documents)
	w.Int(int(r.method))
	w.Int(int(r.kind))
	docarray.Encode(w, r.Docs)
	r.Tree.Encode(w)
}

// Decode loads a ranker in place. It must not be used after an error.
func Decode(in *codec.Reader) *Ranker {
	r := &Ranker{
		documents: in.IntUpTo(1 << docarray.MaxBits),
		method:    Method(in.IntUpTo(len(methods) - 1)),
		kind:      ssgst.Kind(in.IntUpTo(ssgst.Kinds - 1)),
		Docs:      docarray.Decode(in),
	}
	r.Tree = ssgst.Decode(in, r.kind)
	r.link()
	in.Check(r.Docs.Bits() == tally.DocBits(r.documents), "the document array has the wrong width")
	in.Check(methods[r.method].suits(r.Docs), "the document array does not suit the correction")
	return r
}
