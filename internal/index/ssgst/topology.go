package ssgst

import (
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A topology numbers the nodes of a tree in level order from 0, the root.
type topology interface {
	Nodes() int
	// Children returns the children of node, which are first to end-1.
	Children(node int) (first, end int)
	Encode(w *codec.Writer)
}

// A shape is a way to store a topology.
type shape struct {
	build  func(degrees []int) topology
	decode func(*codec.Reader) topology
}

var (
	loudsShape = shape{
		func(degrees []int) topology { return newLOUDS(degrees) },
		func(r *codec.Reader) topology { return decodeLOUDS(r) },
	}
	pointerShape = shape{newPointers, func(r *codec.Reader) topology { return &pointers{packed.Decode(r)} }}
)

// pointers holds the first child of each node. Its children end where the next node's start.
type pointers struct{ packed.Array }

func newPointers(degrees []int) topology {
	firsts := append(make([]int, 0, len(degrees)+1), 1)
	for node, degree := range degrees {
		firsts = append(firsts, firsts[node]+degree)
	}
	return &pointers{packed.Pack(firsts)}
}

func (p *pointers) Nodes() int { return p.Len() - 1 }

func (p *pointers) Children(node int) (first, end int) { return p.Get(node), p.Get(node + 1) }

// levelOrder returns the nodes of a class in level order, and how many children each has.
func levelOrder(t *sampled.Tree, class int) (order []int32, degrees []int) {
	type family struct{ id, firstChild, children int32 }
	// Children come before parents. So a node waits on a stack until its parent comes,
	// which moves all its children to one run of adopted.
	var waiting, adopted []family
	for id, node := range t.Nodes {
		if int(node.Class) < class {
			continue
		}
		outside := len(waiting)
		for outside > 0 && t.Nodes[waiting[outside-1].id].Lo >= node.Lo {
			outside--
		}
		parent := family{int32(id), int32(len(adopted)), int32(len(waiting) - outside)}
		adopted = append(adopted, waiting[outside:]...)
		waiting = append(waiting[:outside], parent)
	}
	for queue := waiting; len(queue) > 0; {
		f := queue[0]
		order, degrees = append(order, f.id), append(degrees, int(f.children))
		queue = append(queue[1:], adopted[f.firstChild:][:f.children]...)
	}
	return order, degrees
}
