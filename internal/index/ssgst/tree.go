// Package ssgst stores the sparse suffix tree with its lists, and finds a pattern's
// locus in it. The name is the paper's: succinct sparse generalized suffix tree.
//
// The paper's four variants are walked down from the root. The direct tree is ours:
// a table with a slot for each sample leads straight to the locus.
package ssgst

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A Locus is the highest stored node inside an interval of rows.
type Locus struct {
	Lo, Hi int
	// List holds the most frequent documents of rows Lo to Hi-1, in order. A closed
	// list (see package sampled) goes on with its additions, in no order.
	List []tally.Key
	// Ranked is the length of List before any additions.
	Ranked int
	// Exhaustive says that no other document inside the locus can be among the
	// best of the interval: the list is closed, or has them all.
	Exhaustive bool
}

// PrefetchStages is the number of dependent cache misses that Tree.AppendPrefetchHints can hide.
const PrefetchStages = 2

// A Tree finds loci. One decoded from a damaged file may return any documents and
// frequencies, but only a locus inside the interval.
type Tree interface {
	// Classes returns the classes by rising K. Do not change it.
	Classes() []sampled.Class
	// AppendPrefetchHints appends memory that Find will read, for the caller to prefetch.
	// Stages count from 0, and each reads the memory that the one before appended.
	AppendPrefetchHints(dst []layout.Extent, stage, lo, hi, k int) []layout.Extent
	// Find fills in the locus of rows lo to hi-1, with a list that is long enough
	// for k, and reports whether there is one. It reuses the memory of dst.List.
	Find(dst *Locus, lo, hi, k int) bool
	// Closed reports whether the lists are closed.
	Closed() bool
	// Packing returns what the tree was built with: the zero value if it has no use for it.
	Packing() Packing
	// Verify returns an error unless the tree has just the nodes and lists of want,
	// which must have the same classes, and be closed if the tree is.
	Verify(want *sampled.Tree) error
	Encode(w *codec.Writer)
}

// A Kind is a way to store the tree. Its number is saved, so it never changes.
type Kind int

// The kinds of tree.
const (
	Direct Kind = iota
	Light
	Ptrs
	LOUDS
	XLight // its lists come with frequencies of 0, for the caller to count
)

var kinds = [...]struct {
	build  func(context.Context, *sampled.Tree, Packing) (Tree, error)
	decode func(*codec.Reader) Tree
}{
	Direct: {func(ctx context.Context, t *sampled.Tree, _ Packing) (Tree, error) { return buildDirect(ctx, t) }, decodeDirect},
	Ptrs:   {ptrsVariant.build, ptrsVariant.decode},
	LOUDS:  {loudsVariant.build, loudsVariant.decode},
	Light:  {lightVariant.build, lightVariant.decode},
	XLight: {xlightVariant.build, xlightVariant.decode},
}

// Kinds is the number of kinds.
const Kinds = len(kinds)

// Build stores t. Only Direct takes closed lists, and only the others heed p.
func Build(ctx context.Context, kind Kind, t *sampled.Tree, p Packing) (Tree, error) {
	return kinds[kind].build(ctx, t, p)
}

// Decode loads a tree in place. It must not be used after an error.
func Decode(r *codec.Reader, kind Kind) Tree { return kinds[kind].decode(r) }
