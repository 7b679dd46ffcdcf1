package main

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/internal/codec"
	"github.com/wavetop/wavetop/internal/golynski"
	"github.com/wavetop/wavetop/internal/layout"
	"github.com/wavetop/wavetop/internal/matrix"
	"github.com/wavetop/wavetop/internal/suffix"
)

// flank is the length of the ranges that are listed: the paper's g'.
const flank = 400

func documentArray(ctx context.Context, name string) ([]uint32, error) {
	c, err := corpus.Load(name)
	if err != nil {
		return nil, err
	}
	text := c.Text
	if len(text) <= flank {
		return nil, errors.New("the collection is too short")
	}
	docs, err := suffix.Sort(ctx, text, nil)
	if err != nil {
		return nil, err
	}
	docAt := make([]uint32, len(text))
	for i := 1; i < len(text); i++ {
		if docAt[i] = docAt[i-1]; text[i-1] == corpus.End {
			docAt[i]++
		}
	}
	for i, at := range docs {
		docs[i] = docAt[at]
	}
	return docs, nil
}

func measureCollection(name string, queries int) error {
	ctx := context.Background()
	docs, err := documentArray(ctx, name)
	if err != nil {
		return err
	}
	stepped, err := matrix.Stepped(1024)
	if err != nil {
		return err
	}
	width := max(bits.Len32(slices.Max(docs)), 1)
	starts := randomInts(queries/100, len(docs)-flank)
	fmt.Printf("%d levels\n\n| stored as | bits a bit | build s | count µs | list µs |\n| --- | ---: | ---: | ---: | ---: |\n", width)
	printRow := func(name string, e codec.Encoder, build time.Duration, count, list func(lo int)) {
		micros := func(f func(int)) float64 {
			return fastest(len(starts), func() {
				for _, lo := range starts {
					f(lo)
				}
			}) / 1000
		}
		fmt.Printf("| %s | %.3f | %.1f | %.1f | %.0f |\n", name, bitsEach(codec.Size(e), len(docs))/float64(width), build.Seconds(), micros(count), micros(list))
	}

	for _, kind := range []struct {
		name      string
		makeLevel matrix.LevelMaker
	}{{"plain", matrix.Plain}, {"step 1024", stepped}, {"RRR", matrix.RRR}, {"Re-Pair", matrix.RePair(ctx)}} {
		start := time.Now()
		m, err := matrix.Build(ctx, slices.Clone(docs), width, width, kind.makeLevel)
		if err != nil {
			return err
		}
		d := descent{levels: m.Levels}
		printRow(kind.name, m, time.Since(start), func(lo int) { d.count(docs[lo], lo) }, d.list)
	}

	start := time.Now()
	s, err := golynski.New(ctx, docs)
	if err != nil {
		return err
	}
	listed := make([]uint32, flank)
	printRow("Golynski", s, time.Since(start), func(lo int) { s.Count(docs[lo], lo, lo+flank) }, func(lo int) { s.AccessRange(listed, lo) })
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
