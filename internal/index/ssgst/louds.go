package ssgst

import (
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// A louds is the shape of a tree in about 2.1 bits a node, as Jacobson's level-order
// unary degree sequence. Nodes are numbered in level order from 0, the root. Each has a
// one for every child, and then a zero.
type louds struct{ bits *bitvec.Vector }

// newLOUDS returns the tree whose nodes have these numbers of children.
func newLOUDS(degrees []int) louds {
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
	return louds{bits}
}

// Nodes returns the number of nodes.
func (t louds) Nodes() int { return t.bits.Zeros() }

// Children returns the children of node, which are first to end-1.
func (t louds) Children(node int) (first, end int) {
	// Zero j has j zeros before it, so its position less j counts the children of nodes 0 to j.
	first = 1
	if node > 0 {
		first += t.bits.Select0(node-1) - (node - 1)
	}
	return first, 1 + t.bits.Select0(node) - node
}

// Encode saves the tree.
func (t louds) Encode(w *codec.Writer) { t.bits.Encode(w) }

// decodeLOUDS loads a tree in place.
func decodeLOUDS(r *codec.Reader) louds { return louds{bitvec.Decode(r)} }
