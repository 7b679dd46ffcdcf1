package main

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/golynski"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// rangeRows is the length of the ranges that are timed. It is the paper's g', and so the bound on a flank
// for k = 1.
const rangeRows = 400

// runArrays compares the ways to store the document array: their size, their build, counting one document
// in a range, and listing all documents of a range.
func runArrays(s *suite, r *report) error {
	t := markdown.NewTable("stored as")
	err := s.eachCollection([]string{"pages", "games"}, func(c *corpus.Collection) error {
		if len(c.Text) <= rangeRows {
			return fmt.Errorf("%q is too short", c.Name)
		}
		sa, err := c.SuffixArray(context.Background())
		if err != nil {
			return err
		}
		docs := c.ToDocumentArray(sa)
		width := max(bits.Len32(slices.Max(docs)), 1)
		r.paragraph("The matrix of %s has %d levels of %s bits.", markdown.Escape(c.Name), width, integer(len(docs)))
		t.AddTitles(markdown.Escape(c.Name)+": size", "build s", "count µs", "list µs")
		return addArrays(s, t, docs, width)
	})
	r.table("On one core. Sizes are bits for each bit of the matrix, and ranges have "+integer(rangeRows)+" rows.", t)
	return err
}

// addArrays adds one collection's columns to t, which has a row for each way to store docs. width is the
// bits of a document number.
func addArrays(s *suite, t *markdown.Table, docs []uint32, width int) error {
	defer oneCore()()
	ctx, starts, row := context.Background(), newRNG().ints(fullOrQuick(s, 2000, 200), len(docs)-rangeRows), 0
	add := func(name string, e codec.Encoder, buildNanos float64, count, list func(lo int)) {
		micros := func(f func(int)) string {
			return rounded(measure.Fastest(3, func() {
				for _, lo := range starts {
					f(lo)
				}
			}) / 1e3 / float64(len(starts)))
		}
		row++
		t.ExtendRow(row, []string{name}, fixed(bitsEach(codec.Size(e), len(docs))/float64(width), 3), rounded(buildNanos/1e9), micros(count), micros(list))
	}

	stepped, err := wavematrix.Stepped(1024)
	if err != nil {
		return err
	}
	for _, kind := range []struct {
		name      string
		makeLevel wavematrix.LevelMaker
	}{{"plain", wavematrix.Plain}, {"step 1024", stepped}, {"RRR", wavematrix.RRR}, {"Re-Pair", wavematrix.RePair(ctx)}} {
		s.progress("%s", kind.name)
		var m *wavematrix.Matrix
		nanos := measure.Nanos(func() { m, err = wavematrix.Build(ctx, slices.Clone(docs), width, width, kind.makeLevel) })
		if err != nil {
			return err
		}
		d := matrixDescent{levels: m.Levels}
		add(kind.name, m, nanos, func(lo int) { d.count(docs[lo], lo) }, d.list)
	}

	var sequence *golynski.Sequence
	nanos := measure.Nanos(func() { sequence, err = golynski.New(ctx, docs) })
	if err != nil {
		return err
	}
	listed := make([]uint32, rangeRows)
	add("Golynski", sequence, nanos, func(lo int) { sequence.Count(docs[lo], lo, lo+rangeRows) }, func(lo int) { sequence.AccessRange(listed, lo) })
	return nil
}

// A matrixDescent follows a range of rows down the levels of a wavelet matrix.
type matrixDescent struct {
	levels       []wavematrix.Level
	nodes, below [2 * rangeRows]layout.Span // the ranges on the current level, and on the next
}

// count follows the range at lo down to doc, which occurs in it.
func (d *matrixDescent) count(doc uint32, lo int) {
	d.nodes[0] = layout.Span{Lo: lo, Hi: lo + rangeRows}
	for depth, l := range d.levels {
		n := l.Project(d.below[:], d.nodes[:1], 1)
		// Project leaves out an empty child. If both are there, doc's bit on this level chooses one.
		d.nodes[0] = d.below[(n-1)*int(doc>>(len(d.levels)-1-depth)&1)]
	}
}

// list follows the range at lo down to all its documents, a level at a time.
func (d *matrixDescent) list(lo int) {
	nodes, below := append(d.nodes[:0], layout.Span{Lo: lo, Hi: lo + rangeRows}), d.below[:]
	for _, l := range d.levels {
		nodes, below = below[:l.Project(below, nodes, 1)], nodes[:cap(nodes)]
	}
}
