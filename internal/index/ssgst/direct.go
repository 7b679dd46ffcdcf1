package ssgst

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// direct finds a locus in two cache misses, with no walk from the root.
//
// The locus of a pattern holds the same samples as the pattern's interval, so the
// first and the last of those identify it. Each sample has a slot that points to one
// node's record. A node takes the slot of its first sample, unless its parent starts
// at that sample too; then it takes the slot of its last. A query tries both slots.
//
//	samples  0   1   2   3   4
//	         [------ a ------]    a takes slot 0
//	         [-- b --]            b starts where a does, and takes slot 2
//	             [-c-]            c takes slot 1
//
// No two nodes want one slot. A node holds two samples or more and nodes nest, so
// no sample is both the first of one node and the last of another. Of those that
// start at a sample only the highest takes it, and of those that end there, only the
// highest can start where its parent does.
type direct struct {
	classes classes
	tables  []directTable
	docBits int
	closed  bool
}

// A directTable holds one class. A record starts on a byte and has these fields:
//
//	span       its last sample less its first
//	left       its rows before the first sample
//	right      its rows after the last sample
//	count      the length of its list
//	leastBits, freqBits
//	least      the lowest frequency in the list
//	count × (document, frequency less least)
type directTable struct {
	slots   packed.Array // by sample: 2×(1 + the offset of a record) + byFirst or byLast; 0 if free
	records []byte

	step, stored                 int
	spanBits, edgeBits, listBits int
}

// Whether a slot is that of its node's first sample or of its last.
const (
	byFirst = iota
	byLast
)

// widthBits is the width of the fields leastBits and freqBits.
const widthBits = 5

func newDirectTable(c sampled.Class, samples, docBits int) directTable {
	return directTable{
		step: c.Step, stored: c.Stored,
		spanBits: packed.Width(samples), edgeBits: packed.Width(c.Step - 1), listBits: docBits + 1,
	}
}

// record returns the offset of the record in a sample's slot, or -1 if there is none for that side.
func (t *directTable) record(sample, side int) int {
	if slot := t.slots.Get(sample); slot&1 == side {
		return slot>>1 - 1
	}
	return -1
}

func (d *direct) Classes() []sampled.Class { return d.classes }

func (*direct) Packing() Packing { return Packing{} }

func (d *direct) Closed() bool { return d.closed }

// table returns the class that answers k, and the first and last of its samples in
// rows lo to hi-1. It returns nil if they are fewer than two, and so have no locus.
func (d *direct) table(lo, hi, k int) (t *directTable, first, last int) {
	if class := d.classes.forK(k); class >= 0 {
		t = &d.tables[class]
		if first, last = sampled.Samples(lo, hi, t.step); first < last {
			return t, first, last
		}
	}
	return nil, 0, 0
}

func (d *direct) AppendPrefetchHints(dst []layout.Extent, stage, lo, hi, k int) []layout.Extent {
	t, first, last := d.table(lo, hi, k)
	if t == nil {
		return dst
	}
	if stage == 0 {
		return append(dst, t.slots.Extent(first, first+1), t.slots.Extent(last, last+1))
	}
	const usualRecord = 96 // bytes
	for _, start := range [...]int{t.record(first, byFirst), t.record(last, byLast)} {
		if start >= 0 {
			dst = append(dst, layout.ExtentOf(t.records, start, start+usualRecord))
		}
	}
	return dst
}

func (d *direct) Find(dst *Locus, lo, hi, k int) bool {
	t, first, last := d.table(lo, hi, k)
	if t == nil {
		return false
	}
	for _, start := range [...]int{t.record(first, byFirst), t.record(last, byLast)} {
		r := packed.NewReader(t.records, 8*uint64(start))
		if start < 0 || r.Int(t.spanBits) != last-first {
			continue
		}
		dst.Lo = first*t.step - r.Int(t.edgeBits)
		dst.Hi = last*t.step + 1 + r.Int(t.edgeBits)
		if dst.Lo < lo || dst.Hi > hi || dst.Hi < dst.Lo {
			return false // not the interval of a pattern
		}
		count := min(r.Int(t.listBits), dst.Hi-dst.Lo)
		dst.Ranked, dst.Exhaustive = min(count, t.stored), d.closed || count < t.stored
		if dst.Lo == lo && dst.Hi == hi { // no flanks, so the first k are the answer
			count = min(count, k)
			dst.Ranked = min(dst.Ranked, k)
		}
		dst.List = d.readList(dst.List, r, count)
		return true
	}
	return false
}

func (d *direct) readList(list []tally.Key, r packed.Reader, count int) []tally.Key {
	leastBits, freqBits := r.Int(widthBits), r.Int(widthBits)
	least := uint32(r.Int(leastBits))
	list = slices.Grow(list[:0], count)[:count]
	for i := range list {
		list[i] = tally.MakeKey(uint32(r.Int(d.docBits)), least+uint32(r.Int(freqBits)))
	}
	return list
}

func (d *direct) Encode(w *codec.Writer) {
	d.classes.encode(w)
	w.Int(d.docBits)
	w.Bool(d.closed)
	for i := range d.tables {
		d.tables[i].slots.Encode(w)
		codec.PutArray(w, d.tables[i].records)
	}
}

func decodeDirect(r *codec.Reader) Tree {
	d := &direct{classes: decodeClasses(r), docBits: r.IntUpTo(30), closed: r.Bool()}
	for _, c := range d.classes {
		slots := packed.Decode(r)
		r.Check(slots.Len() < 1<<31-1, "the tree has too many samples")
		t := newDirectTable(c, slots.Len(), d.docBits)
		t.slots, t.records = slots, codec.Array[byte](r)
		d.tables = append(d.tables, t)
	}
	return d
}
