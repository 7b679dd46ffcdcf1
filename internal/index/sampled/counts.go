package sampled

import "math"

// A NodeCount is a node of the full suffix tree, rows Lo to Hi-1, with the number of documents in them.
type NodeCount struct{ Lo, Hi, Documents int32 }

// Rows returns the size of the node.
func (n NodeCount) Rows() int { return int(n.Hi - n.Lo) }

// LeastCounted returns the fewest rows of a node that Build reports to Input.Counted. Such a
// node holds two samples, so it is a marked node or an ancestor with the same samples.
func LeastCounted(classes []Class) int {
	const worthStoring = 512 // rows
	if len(classes) == 0 {
		return math.MaxInt32
	}
	return max(worthStoring, 2*min(classes[0].Step, math.MaxInt32/2))
}

// countsPerReport bounds the memory for the counts of a long path.
const countsPerReport = 1024

// countAncestors notes the documents of the node that has just been counted, and of its
// ancestors with the same samples. It returns the rows that are counted after that. The next
// node on the path holds them all, so this adds little to the work.
func (b *listBuilder) countAncestors(node Node) (lo, hi int32) {
	least, step := LeastCounted(b.tree.Classes), b.tree.Classes[0].Step
	if lo, hi = node.Lo, node.Hi; b.in.Counted == nil || int(hi-lo)/2+step < least/2 {
		return lo, hi
	}
	for before, after := samplesAround(int(lo), int(hi), step); ; {
		if int(hi-lo) >= least {
			if b.counts = append(b.counts, NodeCount{lo, hi, int32(len(b.Distinct))}); len(b.counts) == countsPerReport {
				b.reportCounts()
			}
		}
		wideLo, wideHi, ok := parentBetween(b.in.LCP, int(lo), int(hi), before, after)
		if !ok {
			return lo, hi
		}
		b.Add(b.in.Docs[wideLo:lo])
		b.Add(b.in.Docs[hi:wideHi])
		lo, hi = int32(wideLo), int32(wideHi)
	}
}

func (b *listBuilder) reportCounts() {
	if len(b.counts) > 0 {
		b.in.Counted(b.counts)
		b.counts = b.counts[:0]
	}
}
