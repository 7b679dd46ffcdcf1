package huffbwt

import (
	"github.com/wavetop/wavetop/internal/succinct/huffman"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A shape is the tree of a Huffman code. Its inner nodes are numbered, parents before children.
type shape struct {
	codes    []uint32 // by symbol, the first bit lowest
	children [][2]int // by node and bit: an inner node, or ^symbol, which is negative, for a leaf
}

const root = 0

// newShape builds the Huffman code for the frequencies that a C array implies. Every symbol
// gets a code, even if it does not occur, and there are at least two so that there is a root.
func newShape(cArray []uint32) shape {
	counts := make([]int, max(len(cArray)-1, 2))
	for symbol := range counts {
		counts[symbol] = 1
		if symbol+1 < len(cArray) {
			counts[symbol] = max(1, int(int32(cArray[symbol+1]-cArray[symbol])))
		}
	}
	encoder := huffman.NewEncoder(counts)
	s := shape{codes: make([]uint32, len(counts)), children: make([][2]int, 1, len(counts)-1)}
	for symbol := range counts {
		var w packed.Writer
		encoder.Put(&w, symbol)
		length := int(w.Len())
		s.codes[symbol] = uint32(packed.Field(w.Finish(), 0, length))
		s.insert(symbol, length)
	}
	return s
}

// insert adds the path of symbol's code, which has length bits.
func (s *shape) insert(symbol, length int) {
	node, code := root, s.codes[symbol]
	for range length - 1 {
		if s.children[node][code&1] == root { // the root is no node's child, so this means no child yet
			s.children[node][code&1] = len(s.children)
			s.children = append(s.children, [2]int{})
		}
		node, code = s.children[node][code&1], code>>1
	}
	s.children[node][code&1] = ^symbol
}
