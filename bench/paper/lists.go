package main

import (
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/huffman"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// These results are the size of the document numbers in the lists of LIGHT and XLIGHT, without the
// rest of the tree: as the paper stores them, Huffman-coded, and the table of that code.
const (
	fixedLists   = "lists in fixed width"
	huffmanLists = "lists in Huffman code"
	huffmanTable = "Huffman table"
)

// listSizes returns those sizes, in bytes.
func listSizes(t *sampled.Tree) map[string]int {
	var listed []tally.Key
	for id, node := range t.Nodes {
		listed = t.AppendList(listed, int32(id), int(node.Class))
	}
	if len(listed) == 0 {
		return nil
	}
	counts := make([]int, t.Documents)
	for _, key := range listed {
		counts[key.Doc()]++
	}
	var coded packed.Writer
	encoder := huffman.NewEncoder(counts)
	for _, key := range listed {
		encoder.Put(&coded, int(key.Doc()))
	}
	return map[string]int{
		fixedLists:   len(listed) * tally.DocBits(t.Documents) / 8,
		huffmanLists: int(coded.Len() / 8),
		huffmanTable: codec.Size(encoder.Code()),
	}
}
