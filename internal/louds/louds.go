// Package louds stores the shape of a tree in about 2.1 bits a node, as
// Jacobson's level-order unary degree sequence.
package louds

import (
	"github.com/wavetop/wavetop/internal/bitvec"
	"github.com/wavetop/wavetop/internal/codec"
)

// A Tree numbers its nodes in level order from 0, the root. For each it holds a
// one for every child, and then a zero.
type Tree struct{ bits *bitvec.Vector }

// New returns the tree whose nodes have these numbers of children.
func New(degrees []int) Tree {
	words := make([]uint64, 2*len(degrees)/64+1)
	n := 0
	for _, degree := range degrees {
		for range degree {
			words[n/64] |= 1 << (n % 64)
			n++
		}
		n++
	}
	bits := bitvec.New(words, n)
	bits.SampleForSelect()
	return Tree{bits}
}

// Nodes returns the number of nodes.
func (t Tree) Nodes() int { return t.bits.Zeros() }

// Children returns the children of node, which are first to end-1.
func (t Tree) Children(node int) (first, end int) {
	// Zero j has j zeros before it, so its position less j counts the children of nodes 0 to j.
	first = 1
	if node > 0 {
		first += t.bits.Select0(node-1) - (node - 1)
	}
	return first, 1 + t.bits.Select0(node) - node
}

// Encode saves the tree.
func (t Tree) Encode(w *codec.Writer) { t.bits.Encode(w) }

// Decode loads a tree in place.
func Decode(r *codec.Reader) Tree { return Tree{bitvec.Decode(r)} }
