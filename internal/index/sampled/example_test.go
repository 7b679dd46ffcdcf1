package sampled_test

import (
	"context"
	"fmt"

	"github.com/wavetop/wavetop/internal/index/indextest"
	"github.com/wavetop/wavetop/internal/index/sampled"
)

// The collection of docs/architecture.md. The three rows that start with $ are not
// in the input, so rows here are 3 less than there.
func ExampleBuild() {
	c := indextest.New([][]byte{[]byte("bandana"), []byte("banana"), []byte("ananas")})
	in := sampled.Input{Docs: c.Docs, LCP: c.LCP, Documents: len(c.Texts)}
	tree, err := sampled.Build(context.Background(), in, []sampled.Class{{K: 1, Stored: 1, Step: 3}}, true, func(float64) {})
	if err != nil {
		panic(err)
	}
	for id, node := range tree.Nodes {
		fmt.Printf("%q, rows %d to %d:", indextest.CommonPrefix(c.Suffixes[node.Lo], c.Suffixes[node.Hi-1]), node.Lo, node.Hi-1)
		for _, key := range tree.AppendList(nil, int32(id), 0) {
			fmt.Printf(" document %d × %d", key.Doc(), key.Freq())
		}
		fmt.Println()
	}
	// Output:
	// "ana", rows 2 to 6: document 1 × 2 document 0 × 1
	// "a", rows 0 to 8: document 0 × 3
	// "na", rows 12 to 16: document 1 × 2 document 0 × 1
	// "", rows 0 to 18: document 0 × 7
}
