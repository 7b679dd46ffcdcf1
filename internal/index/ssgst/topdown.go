package ssgst

import (
	"context"
	"sort"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A variant is one of the paper's four ways to store the tree.
type variant struct {
	shape shape
	// With a shared store, the first class's tree τ holds each node once, with
	// the list of its last class, and the other classes point into it.
	shared      bool
	frequencies bool // stored beside the documents
}

var (
	ptrsVariant   = variant{shape: pointerShape, frequencies: true}
	loudsVariant  = variant{shape: loudsShape, frequencies: true}
	lightVariant  = variant{shape: loudsShape, shared: true, frequencies: true}
	xlightVariant = variant{shape: loudsShape, shared: true}
)

// topDown finds a locus as the paper does, by a walk down from the root with a binary
// search among the children of each node.
type topDown struct {
	variant variant
	classes classes
	trees   []classTree // by class
}

// A classTree is one of the trees τ_k.
type classTree struct {
	shape  topology
	nodes  *nodeStore
	shared bool         // nodes belongs to the first class
	places packed.Array // if shared: where each node is in the store
}

// place returns where the store has a node, given its number in level order.
func (c *classTree) place(node int) int {
	if c.shared {
		return c.places.Get(node)
	}
	return node
}

func (v variant) shares(class int) bool { return v.shared && class > 0 }

func (v variant) build(ctx context.Context, t *sampled.Tree, packing Packing) (Tree, error) {
	d := &topDown{variant: v, classes: t.Classes, trees: make([]classTree, len(t.Classes))}
	placeInFirst := make([]uint32, len(t.Nodes))
	for class := range d.trees {
		order, degrees := levelOrder(t, class)
		c := &d.trees[class]
		c.shape, c.shared = v.shape.build(degrees), v.shares(class)
		if c.shared {
			places := make([]uint32, len(order))
			for i, id := range order {
				places[i] = placeInFirst[id]
			}
			c.nodes, c.places = d.trees[0].nodes, packed.Pack(places)
			continue
		}
		for i, id := range order {
			placeInFirst[id] = uint32(i)
		}
		var err error
		if c.nodes, err = buildNodeStore(ctx, source{t, order, class, v}, packing); err != nil {
			return nil, err
		}
	}
	return d, ctx.Err()
}

func (d *topDown) Classes() []sampled.Class { return d.classes }

func (d *topDown) Packing() Packing {
	if len(d.trees) == 0 {
		return Packing{}
	}
	return Packing{d.trees[0].nodes.format, d.trees[0].nodes.lengths != nil}
}

func (*topDown) Closed() bool { return false }

// AppendPrefetchHints appends nothing: each step of the walk depends on the one before.
func (*topDown) AppendPrefetchHints(dst []layout.Extent, _, _, _, _ int) []layout.Extent { return dst }

func (d *topDown) Find(dst *Locus, lo, hi, k int) bool {
	class := d.classes.forK(k)
	if class < 0 {
		return false
	}
	if first, last := sampled.Samples(lo, hi, d.classes[class].Step); first >= last {
		return false
	}
	c := &d.trees[class]
	for first, end := 0, 1; first < end && end <= min(c.shape.Nodes(), c.nodes.starts.Len()); {
		// The interval holds two samples, so a child that starts after it ends is of no use,
		// and the last of the others either lies in the interval or contains it.
		node := first - 1 + sort.Search(end-first, func(i int) bool { return c.nodes.starts.Get(c.place(first+i)) >= hi })
		if node < first {
			break
		}
		place := c.place(node)
		if dst.Lo, dst.Hi = c.nodes.interval(place); lo <= dst.Lo && dst.Lo < dst.Hi && dst.Hi <= hi {
			dst.List = c.nodes.lists.appendList(dst.List[:0], place, min(k, dst.Hi-dst.Lo))
			dst.Ranked, dst.Exhaustive = len(dst.List), len(dst.List) < k
			return true
		}
		if first, end = c.shape.Children(node); first <= node {
			break // only in a damaged tree
		}
	}
	return false
}

func (d *topDown) Encode(out *codec.Writer) {
	d.classes.encode(out)
	for i := range d.trees {
		c := &d.trees[i]
		if c.shape.Encode(out); c.shared {
			c.places.Encode(out)
		} else {
			c.nodes.Encode(out)
		}
	}
}

func (v variant) decode(r *codec.Reader) Tree {
	d := &topDown{variant: v, classes: decodeClasses(r)}
	for class := range d.classes {
		c := classTree{shape: v.shape.decode(r), shared: v.shares(class)}
		if c.shared {
			c.nodes, c.places = d.trees[0].nodes, packed.Decode(r)
		} else {
			c.nodes = decodeNodeStore(r)
		}
		d.trees = append(d.trees, c)
	}
	return d
}
