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
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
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
	Array     *docarray.Array   // Docs, or empty if that is of another kind
	Sampled   *docarray.Sampled // Docs, or nil if that is of another kind
	Tree      ssgst.Tree
	documents int
	kind      ssgst.Kind
	method    Method
}

// listShare is about the share of a build that the lists take.
const listShare = 0.7

// Build makes a ranker. It overwrites and releases the arrays of in, to keep the peak of memory low.
func Build(ctx context.Context, in sampled.Input, d Design, progress func(done float64)) (*Ranker, error) {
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
	r.connect()
	return r
}

// connect sets the fields that follow from the saved ones.
func (r *Ranker) connect() {
	if r.Array, _ = r.Docs.(*docarray.Array); r.Array == nil {
		r.Array = &docarray.Array{Matrix: new(wavematrix.Matrix)}
	}
	r.Sampled, _ = r.Docs.(*docarray.Sampled)
	if counter, ok := r.Docs.(docarray.Counter); ok && r.kind == ssgst.XLight {
		r.Tree = countingTree{r.Tree, counter}
	}
}

// A countingTree is the XLIGHT tree, which stores no frequencies: it counts those of
// a list in the document array.
type countingTree struct {
	ssgst.Tree
	docs docarray.Counter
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

// TreeKind returns the way in which the tree is stored.
func (r *Ranker) TreeKind() ssgst.Kind { return r.kind }

// Method returns the way in which lists are corrected.
func (r *Ranker) Method() Method { return r.method }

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
	r.connect()
	in.Check(r.Docs.Bits() == tally.DocBits(r.documents), "the document array has the wrong width")
	in.Check(methods[r.method].worksOn(r.Docs), "the document array does not suit the correction")
	in.Check(r.Sampled == nil || r.Tree.Closed(), "a sampled document array needs closed lists")
	return r
}
