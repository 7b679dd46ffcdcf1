package ssgst

import (
	"context"
	"sort"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A plan names the parts of one of the paper's trees.
type plan struct {
	shape shape
	// With a shared store, the first class's tree τ holds each node once, with
	// the list of its last class, and the other classes point into it.
	shared      bool
	frequencies bool
}

var (
	ptrsPlan   = plan{shape: pointerShape, frequencies: true}
	loudsPlan  = plan{shape: loudsShape, frequencies: true}
	lightPlan  = plan{shape: loudsShape, shared: true, frequencies: true}
	xlightPlan = plan{shape: loudsShape, shared: true}
)

// walked finds a locus as the paper does, by a walk down from the root.
type walked struct {
	classes classes
	layers  []layer // by class
}

// A layer is one of the trees τ_k.
type layer struct {
	shape    topology
	nodes    *store
	borrowed bool         // the store is the first layer's
	places   packed.Array // of each node in a borrowed store
}

func (l *layer) place(node int) int {
	if l.borrowed {
		return l.places.Get(node)
	}
	return node
}

func (p plan) borrows(class int) bool { return p.shared && class > 0 }

func (p plan) build(ctx context.Context, t *sampled.Tree, packing Packing) (Tree, error) {
	w := &walked{classes: t.Classes, layers: make([]layer, len(t.Classes))}
	inFirst := make([]uint32, len(t.Nodes))
	for class := range w.layers {
		order, degrees := levelOrder(t, class)
		l := &w.layers[class]
		l.shape, l.borrowed = p.shape.build(degrees), p.borrows(class)
		if l.borrowed {
			places := make([]uint32, len(order))
			for i, id := range order {
				places[i] = inFirst[id]
			}
			l.nodes, l.places = w.layers[0].nodes, packed.Pack(places)
			continue
		}
		for i, id := range order {
			inFirst[id] = uint32(i)
		}
		var err error
		if l.nodes, err = buildStore(ctx, source{t, order, class, p}, packing); err != nil {
			return nil, err
		}
	}
	return w, ctx.Err()
}

func (w *walked) Classes() []sampled.Class { return w.classes }

// AppendNeeds appends nothing: each step of the walk depends on the one before.
func (*walked) AppendNeeds(dst []layout.Extent, _, _, _, _ int) []layout.Extent { return dst }

func (w *walked) Find(dst *Locus, lo, hi, k int) bool {
	class := w.classes.serving(k)
	if class < 0 {
		return false
	}
	if first, last := sampled.Samples(lo, hi, w.classes[class].Step); first >= last {
		return false
	}
	l := &w.layers[class]
	for first, end := 0, 1; first < end && end <= min(l.shape.Nodes(), l.nodes.starts.Len()); {
		// Two samples of a pattern lie under one child, so the last that starts before hi is that one.
		node := first - 1 + sort.Search(end-first, func(i int) bool { return l.nodes.starts.Get(l.place(first+i)) >= hi })
		if node < first {
			break
		}
		place := l.place(node)
		if dst.Lo, dst.Hi = l.nodes.interval(place); lo <= dst.Lo && dst.Lo < dst.Hi && dst.Hi <= hi {
			dst.List = l.nodes.lists.appendList(dst.List[:0], place, min(k, dst.Hi-dst.Lo))
			dst.Ranked, dst.Exhaustive = len(dst.List), len(dst.List) < k
			return true
		}
		if first, end = l.shape.Children(node); first <= node {
			break // only in a damaged tree
		}
	}
	return false
}

func (w *walked) Encode(out *codec.Writer) {
	w.classes.encode(out)
	for i := range w.layers {
		l := &w.layers[i]
		if l.shape.Encode(out); l.borrowed {
			l.places.Encode(out)
		} else {
			l.nodes.Encode(out)
		}
	}
}

func (p plan) decode(r *codec.Reader) Tree {
	w := &walked{classes: decodeClasses(r)}
	for class := range w.classes {
		l := layer{shape: p.shape.decode(r), borrowed: p.borrows(class)}
		if l.borrowed {
			l.nodes, l.places = w.layers[0].nodes, packed.Decode(r)
		} else {
			l.nodes = decodeStore(r)
		}
		w.layers = append(w.layers, l)
	}
	return w
}
