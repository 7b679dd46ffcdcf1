package sampled

// heavyPaths splits a tree into paths on which each node is the largest child of
// the next. A row lies under at most log n of them, and counting along a path
// reads each of its rows once, which bounds the work for all lists.
type heavyPaths struct {
	nodes  []Node
	heavy  []int32 // the largest child of each node
	leaves []int32 // where the paths start
}

func newHeavyPaths(nodes []Node) *heavyPaths {
	p := &heavyPaths{nodes: nodes, heavy: make([]int32, len(nodes))}
	for i := range p.heavy {
		p.heavy[i] = NoNode
	}
	for i, node := range nodes {
		if p.heavy[i] == NoNode {
			p.leaves = append(p.leaves, int32(i))
		}
		if node.Parent == NoNode {
			continue
		}
		if largest := p.heavy[node.Parent]; largest == NoNode || node.Hi-node.Lo > nodes[largest].Hi-nodes[largest].Lo {
			p.heavy[node.Parent] = int32(i)
		}
	}
	return p
}

// next returns the node above this one on its path, or NoNode at the top.
func (p *heavyPaths) next(node int32) int32 {
	if parent := p.nodes[node].Parent; parent != NoNode && p.heavy[parent] == node {
		return parent
	}
	return NoNode
}
