package ssgst

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

// randomDegrees returns a tree in level order, in which parents never fall.
func randomDegrees(rng *rand.Rand, nodes, spread int) []int {
	degrees, parent := make([]int, nodes), 0
	for node := 1; node < nodes; node++ {
		parent = min(parent+rng.IntN(spread+1), node-1)
		degrees[parent]++
	}
	return degrees
}

func TestLOUDSChildren(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	path := append(slices.Repeat([]int{1}, 999), 0)
	for _, degrees := range [][]int{{0}, path, randomDegrees(rng, 1000, 0), randomDegrees(rng, 32, 1), randomDegrees(rng, 5000, 1), randomDegrees(rng, 5000, 2)} {
		tree, next := codectest.Reload(t, newLOUDS(degrees), decodeLOUDS), 1
		if tree.Nodes() != len(degrees) {
			t.Fatalf("%d nodes, want %d", tree.Nodes(), len(degrees))
		}
		for node, degree := range degrees {
			if first, end := tree.Children(node); first != next || end != next+degree {
				t.Fatalf("Children(%d) = %d, %d; want %d from %d", node, first, end, degree, next)
			}
			next += degree
		}
	}
}

func TestLOUDSTakesAboutTwoBitsANode(t *testing.T) {
	const nodes = 200_000
	if bits := 8 * float64(codec.Size(newLOUDS(randomDegrees(rand.New(rand.NewPCG(3, 4)), nodes, 1)))) / nodes; bits > 2.15 {
		t.Errorf("%.3f bits a node", bits)
	}
}
