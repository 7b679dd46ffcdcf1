// Package sampled finds the nodes of the sparse suffix tree and their candidate
// lists. It is the part of construction that all the trees of package ssgst share.
//
// Every Step-th row of the suffix array is a sample, and the lowest common ancestor
// of each two neighbouring samples is stored: the paper's marked nodes (Hon, Shah and Vitter). That is fewer
// than n/Step nodes, found from the LCP array with no suffix tree in memory. Their
// lists take O(n log n) time at worst, along heavy paths.
package sampled

import "slices"

// A Class is one of the paper's trees τ_k: the lowest common ancestors of the
// suffixes in every Step-th row. Each Step is a multiple of the one before, so
// each class holds the nodes of the next.
type Class struct {
	K      int // the largest k that the class answers
	Stored int // the length of its lists: K, or more for a tighter bound on the rest
	Step   int // the paper's g: K times its g', which is Options.Step in topk
}

// Classes returns the classes for k = first, first×ratio and so on, until one
// lists all documents or has no two samples. Each samples every k×step-th row.
func Classes(rows, documents, first, ratio, step int) (list []Class) {
	for k := int64(first); k*int64(min(step, rows)) < int64(rows); k *= int64(ratio) {
		list = append(list, Class{K: int(k), Stored: int(k), Step: int(k) * step})
		if k >= int64(documents) {
			break
		}
	}
	return list
}

// Valid reports whether Build can take these classes for so many rows.
func Valid(classes []Class, rows int) bool {
	before := Class{Step: 1}
	for _, c := range classes {
		if c.K <= before.K || c.Stored < max(c.K, before.Stored) || c.Step <= 0 || c.Step%before.Step != 0 || c.Step >= rows {
			return false
		}
		before = c
	}
	return true
}

// A Node is a suffix tree node that holds rows Lo to Hi-1.
type Node struct {
	Lo, Hi int32
	Parent int32 // NoNode at the root
	Class  int32 // the last class that holds it
}

// NoNode stands for a missing parent or child.
const NoNode = -1

// Samples returns the first and the last multiple of step in rows lo to hi-1,
// divided by step. There is a node inside those rows only if first < last.
func Samples(lo, hi, step int) (first, last int) {
	return (lo + step - 1) / step, (hi - 1) / step
}

// markNodes returns the nodes of all classes, children before their parents. Gap i
// is the rows between samples i and i+1 of the first class. The least LCP value in
// it is the string depth of their lowest common ancestor.
func markNodes(lcp []uint32, classes []Class) []Node {
	step := classes[0].Step
	depths := make([]uint32, (len(lcp)-1)/step) // by gap
	for gap := range depths {
		depths[gap] = slices.Min(lcp[gap*step+1 : (gap+1)*step+1])
	}
	nodes, owners := cartesianTree(lcp, depths, step)
	// A gap of a later class is several of the first, and the shallowest has its node.
	for class := 1; class < len(classes); class++ {
		width := classes[class].Step / step
		for gap := 0; gap+width <= len(depths); gap += width {
			gaps := depths[gap : gap+width]
			nodes[owners[gap+slices.Index(gaps, slices.Min(gaps))]].Class = int32(class)
		}
	}
	return nodes
}

// cartesianTree builds the Cartesian tree of depths, with equal neighbours merged,
// which is the tree of the marked nodes. It returns those, and the one of each gap.
func cartesianTree(lcp, depths []uint32, step int) (nodes []Node, owners []int32) {
	nodes, owners = make([]Node, 0, len(depths)), make([]int32, len(depths))
	var open []int      // gaps whose node may yet grow, by rising depth
	var orphans []int32 // finished nodes that have no parent yet
	for end := 0; end <= len(depths); end++ {
		for len(open) > 0 && (end == len(depths) || depths[open[len(open)-1]] > depths[end]) {
			id, depth := int32(len(nodes)), depths[open[len(open)-1]]
			for ; len(open) > 0 && depths[open[len(open)-1]] == depth; open = open[:len(open)-1] {
				owners[open[len(open)-1]] = id
			}
			first := 0
			if len(open) > 0 {
				first = open[len(open)-1] + 1
			}
			lo, hi := widen(lcp, first*step, end*step+1, depth, 0, len(lcp))
			for ; len(orphans) > 0 && int(nodes[orphans[len(orphans)-1]].Lo) >= lo; orphans = orphans[:len(orphans)-1] {
				nodes[orphans[len(orphans)-1]].Parent = id
			}
			nodes, orphans = append(nodes, Node{Lo: int32(lo), Hi: int32(hi), Parent: NoNode}), append(orphans, id)
		}
		open = append(open, end)
	}
	return nodes, owners
}

// widen extends rows lo to hi-1 to the whole suffix tree node of that string depth,
// but not beyond the limits.
func widen(lcp []uint32, lo, hi int, depth uint32, loLimit, hiLimit int) (int, int) {
	for lo > loLimit && lcp[lo] >= depth {
		lo--
	}
	for hi < hiLimit && lcp[hi] >= depth {
		hi++
	}
	return lo, hi
}
