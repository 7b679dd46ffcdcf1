package ssgst

import (
	"context"
	"sort"

	"github.com/wavetop/wavetop/internal/codec"
	"github.com/wavetop/wavetop/internal/layout"
	"github.com/wavetop/wavetop/internal/louds"
	"github.com/wavetop/wavetop/internal/packed"
	"github.com/wavetop/wavetop/internal/sampled"
	"github.com/wavetop/wavetop/internal/tally"
)

// light is the paper's LIGHT. One tree τ holds the intervals and one list a node,
// as long as its last class needs. Each class has a LOUDS topology that points into τ.
type light struct {
	classes    classes
	topologies []louds.Tree
	pointers   []packed.Array // by class and node; empty for the first class, which is τ

	los, his    packed.Array
	offsets     packed.Array // where each list starts, and where the last ends
	docs, freqs packed.Array
}

// levelOrder returns the nodes of a class in level order, and how many children each has.
func levelOrder(t *sampled.Tree, class int) (order []int32, degrees []int) {
	// Children come before parents, so a stack holds those that wait for one.
	var waiting, children []int32
	firstChild, degree := make([]int32, len(t.Nodes)), make([]int32, len(t.Nodes))
	for id, node := range t.Nodes {
		if int(node.Class) < class {
			continue
		}
		outside := len(waiting)
		for outside > 0 && t.Nodes[waiting[outside-1]].Lo >= node.Lo {
			outside--
		}
		firstChild[id], degree[id] = int32(len(children)), int32(len(waiting)-outside)
		children, waiting = append(children, waiting[outside:]...), append(waiting[:outside], int32(id))
	}
	order = waiting // the root
	for i := 0; i < len(order); i++ {
		id := order[i]
		order, degrees = append(order, children[firstChild[id]:][:degree[id]]...), append(degrees, int(degree[id]))
	}
	return order, degrees
}

func buildLight(ctx context.Context, t *sampled.Tree) (Tree, error) {
	l := &light{classes: t.Classes}
	place := make([]uint32, len(t.Nodes)) // in τ
	for class := range t.Classes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		order, degrees := levelOrder(t, class)
		var pointers []uint32
		for i, id := range order {
			if class == 0 {
				place[id] = uint32(i)
			} else {
				pointers = append(pointers, place[id])
			}
		}
		if class == 0 {
			l.storeNodes(t, order)
		}
		l.topologies, l.pointers = append(l.topologies, louds.New(degrees)), append(l.pointers, packed.Pack(pointers))
	}
	return l, nil
}

func (l *light) storeNodes(t *sampled.Tree, order []int32) {
	var los, his, docs, freqs []uint32
	var list []tally.Key
	offsets := []int{0}
	for _, id := range order {
		node := t.Nodes[id]
		list = t.AppendList(list[:0], id, int(node.Class))
		for _, key := range list {
			docs, freqs = append(docs, key.Doc()), append(freqs, key.Freq())
		}
		los, his, offsets = append(los, uint32(node.Lo)), append(his, uint32(node.Hi)), append(offsets, len(docs))
	}
	l.los, l.his, l.offsets = packed.Pack(los), packed.Pack(his), packed.Pack(offsets)
	l.docs, l.freqs = packed.Pack(docs), packed.Pack(freqs)
}

// AppendNeeds appends nothing: each step of the walk depends on the one before.
func (*light) AppendNeeds(dst []layout.Extent, _, _, _, _ int) []layout.Extent { return dst }

func (l *light) inTau(class, node int) int {
	if class == 0 {
		return node
	}
	return l.pointers[class].Get(node)
}

func (l *light) Find(dst *Locus, lo, hi, k int) bool {
	class := l.classes.serving(k)
	if class < 0 {
		return false
	}
	topology := l.topologies[class]
	for first, end := 0, 1; first < end && end <= topology.Nodes(); {
		// The first of these siblings that ends after lo is the only one that can meet the interval.
		node := first + sort.Search(end-first, func(i int) bool { return l.his.Get(l.inTau(class, first+i)) > lo })
		id := l.inTau(class, node)
		dst.Lo, dst.Hi = l.los.Get(id), l.his.Get(id)
		if node == end || dst.Lo >= hi {
			break
		}
		if lo <= dst.Lo && dst.Lo < dst.Hi && dst.Hi <= hi {
			l.readList(dst, id, k)
			return true
		}
		if first, end = topology.Children(node); first <= node {
			break // only in a damaged tree
		}
	}
	return false
}

func (l *light) readList(dst *Locus, id, k int) {
	start := l.offsets.Get(id)
	dst.Ranked = max(min(l.offsets.Get(id+1)-start, k, dst.Hi-dst.Lo), 0)
	dst.List, dst.Exhaustive = dst.List[:0], dst.Ranked < k
	for i := range dst.Ranked {
		dst.List = append(dst.List, tally.MakeKey(uint32(l.docs.Get(start+i)), uint32(l.freqs.Get(start+i))))
	}
}

func (l *light) arrays() []*packed.Array {
	return []*packed.Array{&l.los, &l.his, &l.offsets, &l.docs, &l.freqs}
}

func (l *light) Encode(w *codec.Writer) {
	l.classes.encode(w)
	for class := range l.classes {
		l.topologies[class].Encode(w)
		l.pointers[class].Encode(w)
	}
	for _, a := range l.arrays() {
		a.Encode(w)
	}
}

func decodeLight(r *codec.Reader) Tree {
	l := &light{classes: decodeClasses(r)}
	for range l.classes {
		l.topologies, l.pointers = append(l.topologies, louds.Decode(r)), append(l.pointers, packed.Decode(r))
	}
	for _, a := range l.arrays() {
		*a = packed.Decode(r)
	}
	return l
}
