package main

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/golynski"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
)

// flank is the length of the ranges that are listed: the paper's g'.
const flank = 400

func arrays(s *session, r *report) error {
	t := newTable("stored as")
	err := s.each([]string{"pages", "games"}, func(c *corpus.Collection) error {
		if len(c.Text) <= flank {
			return fmt.Errorf("%q is too short", c.Name)
		}
		_, docs, err := sortSuffixes(c)
		if err != nil {
			return err
		}
		width := max(bits.Len32(slices.Max(docs)), 1)
		r.paragraph("The matrix of %s has %d levels of %s bits.", plain(c.Name), width, whole(len(docs)))
		t.title(plain(c.Name)+": size", "build s", "count µs", "list µs")
		return addArrays(s, t, docs, width)
	})
	r.table("On one core. Sizes are bits for each bit of the matrix, and ranges have "+whole(flank)+" rows.", t)
	return err
}

func addArrays(s *session, t *table, docs []uint32, width int) error {
	defer oneCore()()
	ctx, starts, row := context.Background(), newDice().ints(pick(s, 2000, 200), len(docs)-flank), 0
	add := func(name string, e codec.Encoder, buildNanos float64, count, list func(lo int)) {
		micros := func(f func(int)) string {
			return figure(fastest(3, func() {
				for _, lo := range starts {
					f(lo)
				}
			}) / 1e3 / float64(len(starts)))
		}
		row++
		t.add(row, []string{name}, fixed(bitsEach(codec.Size(e), len(docs))/float64(width), 3), figure(buildNanos/1e9), micros(count), micros(list))
	}

	stepped, err := matrix.Stepped(1024)
	if err != nil {
		return err
	}
	for _, kind := range []struct {
		name      string
		makeLevel matrix.LevelMaker
	}{{"plain", matrix.Plain}, {"step 1024", stepped}, {"RRR", matrix.RRR}, {"Re-Pair", matrix.RePair(ctx)}} {
		s.progress("%s", kind.name)
		var m *matrix.Matrix
		nanos := nanosOf(func() { m, err = matrix.Build(ctx, slices.Clone(docs), width, width, kind.makeLevel) })
		if err != nil {
			return err
		}
		d := descent{levels: m.Levels}
		add(kind.name, m, nanos, func(lo int) { d.count(docs[lo], lo) }, d.list)
	}

	var sequence *golynski.Sequence
	nanos := nanosOf(func() { sequence, err = golynski.New(ctx, docs) })
	if err != nil {
		return err
	}
	listed := make([]uint32, flank)
	add("Golynski", sequence, nanos, func(lo int) { sequence.Count(docs[lo], lo, lo+flank) }, func(lo int) { sequence.AccessRange(listed, lo) })
	return nil
}

type descent struct {
	levels       []matrix.Level
	nodes, below [2 * flank]layout.Span
}

// count follows the range at lo down to doc, which occurs in it.
func (d *descent) count(doc uint32, lo int) {
	d.nodes[0] = layout.Span{Lo: lo, Hi: lo + flank}
	for depth, l := range d.levels {
		n := l.Project(d.below[:], d.nodes[:1], 1)
		d.nodes[0] = d.below[(n-1)*int(doc>>(len(d.levels)-1-depth)&1)]
	}
}

// list follows the range at lo down to all its documents, a level at a time.
func (d *descent) list(lo int) {
	nodes, below := append(d.nodes[:0], layout.Span{Lo: lo, Hi: lo + flank}), d.below[:]
	for _, l := range d.levels {
		nodes, below = below[:l.Project(below, nodes, 1)], nodes[:cap(nodes)]
	}
}
