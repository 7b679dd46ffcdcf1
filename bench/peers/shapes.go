package main

import (
	"fmt"

	"github.com/wavetop/wavetop/bench/internal/bitshape"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/rank"
)

// runShapes shows how rank and select depend on the distribution of the ones.
func runShapes(s *suite, r *report) error {
	defer oneCore()()
	sizes := fullOrQuick(s, []problemSize{{20, 500_000, 9}, {32, 300_000, 3}}, []problemSize{{20, 50_000, 3}, {26, 50_000, 3}})
	t := markdown.NewTable("bits", "`Rank1`", "`Rank0`", "`Select1`", "`Select0`", "`Select1Batch`", "`Select0Batch`", "the worst select over random")
	const firstSelect = 2 // the ranks come before it in timeShape's result
	var onRandom [][]float64
	for _, shape := range bitshape.All {
		s.progress("%s", shape.Name)
		nanos := mapSlice(sizes, func(each problemSize) []float64 { return timeShape(each, shape) })
		if onRandom == nil {
			onRandom = nanos
		}
		row, worst := []string{shape.Name}, make([]float64, len(sizes))
		for query := range nanos[0] {
			row = append(row, roundedList(mapSlice(nanos, func(of []float64) float64 { return of[query] })...))
			for i := range sizes {
				if query >= firstSelect {
					worst[i] = max(worst[i], nanos[i][query]/onRandom[i][query])
				}
			}
		}
		t.AddRow(append(row, roundedList(worst...))...)
	}
	r.table(fmt.Sprintf("Nanoseconds at %v / %v bits. The target for the last column is 3 at most.", sizes[0].power(), sizes[1].power()), t)
	return nil
}

// timeShape returns the nanoseconds for each kind of query, in the order of the table's columns.
func timeShape(size problemSize, shape bitshape.Shape) []float64 {
	random, n := newRNG(), size.len()
	v := rank.New(shape.Words(n), n)
	positions, ones, zeros := random.ints(size.queries, n), random.ints(size.queries, v.Ones()), random.ints(size.queries, n-v.Ones())
	nanos := func(answer queryLoop, queries []int) float64 {
		return measure.Fastest(size.rounds, func() { answer(queries) }) / float64(len(queries))
	}
	l := rankLoops{v}
	return []float64{
		nanos(l.rank1, positions), nanos(l.rank0, positions), nanos(l.select1, ones), nanos(l.select0, zeros),
		nanos(batched(v.Select1Batch), ones), nanos(batched(v.Select0Batch), zeros),
	}
}
