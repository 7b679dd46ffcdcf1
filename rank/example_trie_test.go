package rank_test

import (
	"bytes"
	"fmt"

	"github.com/wavetop/wavetop/rank"
)

// A trie numbers its nodes level by level, from the root, 0. Its shape has a one
// for each child of a node, then a zero: two bits a node, and no pointers.
type trie struct {
	shape  *rank.Dense
	labels []byte // labels[i] leads to node i+1
	isKey  []bool
}

// newTrie takes distinct keys in sorted order.
func newTrie(keys []string) *trie {
	type node struct {
		keys  []string
		depth int
	}
	t, shape := new(trie), new(rank.Builder)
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
			shape.Append(true)
			t.labels, queue, keys = append(t.labels, label), append(queue, node{keys[:same], depth + 1}), keys[same:]
		}
		shape.Append(false)
	}
	t.shape = rank.NewDense(shape.Words(), shape.Len())
	return t
}

func (t *trie) has(key string) bool {
	node := 0
	for _, label := range []byte(key) {
		// The node's ones lie between two zeros, and the ones before them number its children.
		before, after := t.shape.Select0Pair(node - 1)
		first, end := before+1-node, after-node
		child := bytes.IndexByte(t.labels[first:end], label)
		if child < 0 {
			return false
		}
		node = first + child + 1
	}
	return t.isKey[node]
}

// A LOUDS trie finds a node's children with Select0Pair.
func Example_trie() {
	t := newTrie([]string{"wave", "wavelet", "waver", "word"})
	fmt.Println(t.has("wave"), t.has("wavel"), t.has("word"), t.has("worm"))
	fmt.Println(t.shape.Len(), "bits for", len(t.isKey), "nodes")
	// Output:
	// true false true false
	// 23 bits for 12 nodes
}
