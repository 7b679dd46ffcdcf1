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
// The locus of a pattern holds just the samples that its interval holds, so the
// first and last of those name it. A node is filed under its first sample, or
// under its last if its parent has the same first. No two nodes ask for the same
// slot: each has two samples or more, so of the nodes that start or end at a
// sample, either all start or all end there, and only the highest is filed there.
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
//	floorBits, freqBits
//	floor      the least frequency in the list
//	count × (document, frequency less floor)
type directTable struct {
	slots   packed.Array // by sample: 2×(the byte after a record's first) + its side, or 0
	records []byte

	step, stored                 int
	spanBits, edgeBits, listBits int
}

// The sides by which a node is filed.
const (
	byFirst = iota
	byLast
)

const widthBits = 5

func newDirectTable(c sampled.Class, samples, docBits int) directTable {
	return directTable{
		step: c.Step, stored: c.Stored,
		spanBits: packed.Width(samples), edgeBits: packed.Width(c.Step - 1), listBits: docBits + 1,
	}
}

// record returns where the record filed under sample by side starts, or -1.
func (t *directTable) record(sample, side int) int {
	if slot := t.slots.Get(sample); slot&1 == side {
		return slot>>1 - 1
	}
	return -1
}

func (d *direct) Classes() []sampled.Class { return d.classes }

func (d *direct) table(lo, hi, k int) (t *directTable, first, last int) {
	if class := d.classes.serving(k); class >= 0 {
		t = &d.tables[class]
		if first, last = sampled.Samples(lo, hi, t.step); first < last {
			return t, first, last
		}
	}
	return nil, 0, 0
}

func (d *direct) AppendNeeds(dst []layout.Extent, stage, lo, hi, k int) []layout.Extent {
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
		if dst.Lo == lo && dst.Hi == hi {
			count = min(count, k)
			dst.Ranked = min(dst.Ranked, k)
		}
		dst.List = d.readList(dst.List, r, count)
		return true
	}
	return false
}

func (d *direct) readList(list []tally.Key, r packed.Reader, count int) []tally.Key {
	floorBits, freqBits := r.Int(widthBits), r.Int(widthBits)
	floor := uint32(r.Int(floorBits))
	list = slices.Grow(list[:0], count)[:count]
	for i := range list {
		list[i] = tally.MakeKey(uint32(r.Int(d.docBits)), floor+uint32(r.Int(freqBits)))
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
