package rank_test

import (
	"bytes"
	"fmt"

	"github.com/wavetop/wavetop/rank"
)

// A trie numbers its nodes level by level, from the root, 0. Its shape has a one
// for each child of a node, then a zero: two bits a node, and no pointers.
type trie struct {
	shape  *rank.Vector
	labels []byte // labels[i] leads to node i+1
	isKey  []bool
}

// newTrie takes distinct keys in sorted order.
func newTrie(keys []string) *trie {
	type node struct {
		keys  []string
		depth int
	}
	t, words, n := new(trie), []uint64(nil), 0
	put := func(bit uint64) {
		if n%64 == 0 {
			words = append(words, 0)
		}
		words[n/64] |= bit << (n % 64)
		n++
	}
	for queue := []node{{keys, 0}}; len(queue) > 0; queue = queue[1:] {
		keys, depth := queue[0].keys, queue[0].depth
		isKey := len(keys) > 0 && len(keys[0]) == depth
		if t.isKey = append(t.isKey, isKey); isKey {
			keys = keys[1:]
		}
		for len(keys) > 0 {
			label, same := keys[0][depth], 1
			for same < len(keys) && keys[same][depth] == label {
				same++
			}
			put(1)
			t.labels, queue, keys = append(t.labels, label), append(queue, node{keys[:same], depth + 1}), keys[same:]
		}
		put(0)
	}
	t.shape = rank.New(words, n)
	return t
}

func (t *trie) has(key string) bool {
	node := 0
	for _, label := range []byte(key) {
		// The node's ones lie between two zeros, and the ones before them number its children.
		first, end := t.shape.Select0(node-1)+1-node, t.shape.Select0(node)-node
		child := bytes.IndexByte(t.labels[first:end], label)
		if child < 0 {
			return false
		}
		node = first + child + 1
	}
	return t.isKey[node]
}

// A LOUDS trie finds a node's children with Select0.
func Example_trie() {
	t := newTrie([]string{"wave", "wavelet", "waver", "word"})
	fmt.Println(t.has("wave"), t.has("wavel"), t.has("word"), t.has("worm"))
	fmt.Println(t.shape.Len(), "bits for", len(t.isKey), "nodes")
	// Output:
	// true false true false
	// 23 bits for 12 nodes
}
