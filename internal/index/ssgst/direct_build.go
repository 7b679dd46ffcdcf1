package ssgst

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

func buildDirect(ctx context.Context, t *sampled.Tree) (Tree, error) {
	d := &direct{
		classes: t.Classes, tables: make([]directTable, len(t.Classes)),
		docBits: tally.DocBits(t.Documents), closed: t.Closed,
	}
	return d, parallel.For(ctx, len(d.tables), 1, func(_, class, _ int) { d.buildTable(t, class) })
}

func (d *direct) buildTable(tree *sampled.Tree, class int) {
	slots := make([]int, (tree.Rows-1)/d.classes[class].Step+1)
	t := newDirectTable(d.classes[class], len(slots), d.docBits)
	var w packed.Writer
	var list []tally.Key
	// Parents come first, so a node whose first sample is taken shares it with its parent.
	started := make([]bool, len(slots))
	for id := int32(len(tree.Nodes) - 1); id >= 0; id-- {
		node := tree.Nodes[id]
		if int(node.Class) < class {
			continue
		}
		first, last := sampled.Samples(int(node.Lo), int(node.Hi), t.step)
		if slot := 2 * (len(w.Bytes()) + 1); started[first] {
			slots[last] = slot + byLast
		} else {
			slots[first], started[first] = slot+byFirst, true
		}
		w.Put(uint64(last-first), t.spanBits)
		w.Put(uint64(first*t.step-int(node.Lo)), t.edgeBits)
		w.Put(uint64(int(node.Hi)-1-last*t.step), t.edgeBits)
		list = tree.AppendList(list[:0], id, class)
		w.Put(uint64(len(list)), t.listBits)
		d.writeList(&w, list)
	}
	records := w.Finish()
	t.slots, t.records = packed.Pack(slots), mem.Make[byte](len(records))
	copy(t.records, records)
	mem.Release(records)
	d.tables[class] = t
}

func (d *direct) writeList(w *packed.Writer, list []tally.Key) {
	least := list[0].Freq()
	for _, key := range list {
		least = min(least, key.Freq())
	}
	leastBits, freqBits := packed.Width(int(least)), packed.Width(int(list[0].Freq()-least))
	w.Put(uint64(leastBits), widthBits)
	w.Put(uint64(freqBits), widthBits)
	w.Put(uint64(least), leastBits)
	for _, key := range list {
		w.Put(uint64(key.Doc()), d.docBits)
		w.Put(uint64(key.Freq()-least), freqBits)
	}
}
