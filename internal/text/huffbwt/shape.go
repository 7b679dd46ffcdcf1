package huffbwt

import (
	"github.com/wavetop/wavetop/internal/succinct/huffman"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A shape is the trie of a Huffman code. Nodes come after their parents.
type shape struct {
	codes    []uint32 // by symbol, the first bit lowest
	children [][2]int // by node and bit: a node, or the complement of a symbol
}

const root = 0

// newShape gives every symbol a code, and has at least two so that there is a root.
func newShape(starts []uint32) shape {
	counts := make([]int, max(len(starts)-1, 2))
	for symbol := range counts {
		counts[symbol] = 1
		if symbol+1 < len(starts) {
			counts[symbol] = max(1, int(int32(starts[symbol+1]-starts[symbol])))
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

func (s *shape) insert(symbol, length int) {
	node, code := root, s.codes[symbol]
	for range length - 1 {
		if s.children[node][code&1] == root { // nobody's child, so it stands for none
			s.children[node][code&1] = len(s.children)
			s.children = append(s.children, [2]int{})
		}
		node, code = s.children[node][code&1], code>>1
	}
	s.children[node][code&1] = ^symbol
}
