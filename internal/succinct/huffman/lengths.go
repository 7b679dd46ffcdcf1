package huffman

import "slices"

// lengthCounts returns how many codewords of each length an optimal prefix code has
// for weights, which are positive and ascending, if none may be longer than limit.
func lengthCounts(weights []uint64, limit int) (counts [MaxLength + 1]int) {
	if len(weights) < 2 {
		counts[0] = len(weights)
		return counts
	}
	depths := huffmanDepths(weights)
	if int(depths[0]) > limit {
		depths = limitedDepths(weights, limit)
	}
	for _, d := range depths {
		counts[d]++
	}
	return counts
}

// huffmanDepths returns the depth of each weight's leaf in the Huffman tree. It takes linear
// time, by van Leeuwen's method: inner nodes arise in order of weight, so the two lightest
// nodes are always at the heads of two queues, that of the leaves and that of the inner nodes.
func huffmanDepths(weights []uint64) []uint8 {
	n := len(weights)
	weights = append(make([]uint64, 0, 2*n-1), weights...)
	parents := make([]int, 2*n-1)
	for leaf, inner := 0, n; len(weights) < 2*n-1; {
		var sum uint64
		for range 2 {
			head := &inner
			if leaf < n && (inner == len(weights) || weights[leaf] <= weights[inner]) {
				head = &leaf
			}
			sum, parents[*head] = sum+weights[*head], len(weights)
			*head++
		}
		weights = append(weights, sum)
	}
	depths := make([]uint8, 2*n-1)
	for node := 2*n - 3; node >= 0; node-- {
		depths[node] = depths[parents[node]] + 1
	}
	return depths[:n]
}

// limitedDepths is huffmanDepths with no depth above limit, by Larmore and Hirschberg's
// package-merge. There is a row for each depth, which merges the leaves with the packages
// (sums of neighbouring pairs) of the row before. The cheapest 2n-2 items of the last row
// are taken, and with a package the two items in it. A leaf's depth is the number of rows
// in which it is taken.
func limitedDepths(weights []uint64, limit int) []uint8 {
	n := len(weights)
	isLeaf := make([][]bool, limit)
	var below, row []uint64
	for r := range isLeaf {
		row, isLeaf[r] = row[:0], make([]bool, 0, n+len(below)/2)
		for leaves, pairs := weights, below; len(leaves) > 0 || len(pairs) >= 2; {
			leaf := len(pairs) < 2 || len(leaves) > 0 && leaves[0] <= pairs[0]+pairs[1]
			if leaf {
				row, leaves = append(row, leaves[0]), leaves[1:]
			} else {
				row, pairs = append(row, pairs[0]+pairs[1]), pairs[2:]
			}
			isLeaf[r] = append(isLeaf[r], leaf)
		}
		below, row = row, below
	}
	depths, taken := make([]uint8, n), 2*n-2
	for _, items := range slices.Backward(isLeaf) {
		leaves := 0
		for _, leaf := range items[:taken] {
			if leaf {
				depths[leaves]++
				leaves++
			}
		}
		taken = 2 * (taken - leaves)
	}
	return depths
}
