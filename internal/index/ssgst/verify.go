package ssgst

import (
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
)

func errNodes(c sampled.Class) error {
	return fmt.Errorf("the tree for k = %d has the wrong nodes", c.K)
}

func errList(c sampled.Class) error { return fmt.Errorf("the tree for k = %d has a wrong list", c.K) }

func (d *direct) Verify(want *sampled.Tree) error {
	var locus Locus
	var list []tally.Key
	for class, c := range d.classes {
		t, nodes := &d.tables[class], 0
		for id, node := range want.Nodes {
			if int(node.Class) < class {
				continue
			}
			nodes++
			first, last := sampled.Samples(int(node.Lo), int(node.Hi), c.Step)
			// The widest interval with these samples has flanks, so Find reads the whole list.
			if !d.Find(&locus, max(0, (first-1)*c.Step+1), last*c.Step+min(c.Step, want.Rows), c.K) ||
				locus.Lo != int(node.Lo) || locus.Hi != int(node.Hi) {
				return errNodes(c)
			}
			list = want.AppendList(list[:0], int32(id), class)
			if locus.Lo == max(0, (first-1)*c.Step+1) && locus.Hi == (last+1)*c.Step {
				list = list[:min(len(list), c.K)] // no query has flanks here, or reads further
			}
			if len(locus.List) != len(list) {
				return errList(c)
			}
			slices.Sort(list[locus.Ranked:]) // additions come in no order
			slices.Sort(locus.List[locus.Ranked:])
			if !slices.Equal(locus.List, list) {
				return errList(c)
			}
		}
		if t.slots.Len() != (want.Rows-1)/c.Step+1 || t.slotsTaken() != nodes {
			return errNodes(c)
		}
	}
	return nil
}

func (t *directTable) slotsTaken() (taken int) {
	for sample := range t.slots.Len() {
		if t.slots.Get(sample) != 0 {
			taken++
		}
	}
	return taken
}

func (d *topDown) Verify(want *sampled.Tree) error {
	var got []tally.Key
	for class, c := range d.classes {
		t := &d.trees[class]
		order, degrees := levelOrder(want, class)
		if t.shape.Nodes() != len(order) || t.nodes.starts.Len() < len(order) {
			return errNodes(c)
		}
		firstChild := 1
		for node, list := range (source{want, order, class, d.variant}).eachList {
			place, wanted := t.place(node), want.Nodes[order[node]]
			first, end := t.shape.Children(node)
			if lo, hi := t.nodes.interval(place); lo != int(wanted.Lo) || hi != int(wanted.Hi) ||
				first != firstChild || end != firstChild+degrees[node] {
				return errNodes(c)
			}
			firstChild = end
			if got = t.nodes.lists.appendList(got[:0], place, len(list)+1); !slices.Equal(got, list) {
				return errList(c)
			}
		}
	}
	return nil
}
