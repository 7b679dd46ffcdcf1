package main

import (
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/topk"
)

func printBuild(c *corpus.Collection, x *topk.Index, seconds float64, memory int, peer *sdsl) {
	fmt.Printf("%-9v built in %.1f s", x.Options().Preset, seconds)
	if memory > 0 {
		fmt.Printf(" and %.1f bytes a character", 1+float64(memory)/float64(len(c.Text)))
	}
	fmt.Printf("; shards %d; %.2f bits a character:", x.Shards(), c.BitsPerCharacter(x.Size()))
	for _, part := range x.Parts() {
		fmt.Printf(" %s %.2f", part.Name, c.BitsPerCharacter(part.Size))
	}
	if peer != nil {
		fmt.Printf("; %.1f× as fast as SDSL, at %.2f× its size", peer.seconds/seconds, float64(x.Size())/float64(peer.size))
	}
	fmt.Println()
}

func (r *race) printHeading() {
	fmt.Printf("%-12s %-9s", "µs a query", "")
	for _, title := range []string{"SDSL", "ratio", "mean", "search", "p50", "p99", "max", "again", "batch", "2 gor."} {
		fmt.Printf(" %8s", title)
	}
	if r.tiers {
		for _, tier := range kernel.Host().Tier.AndBelow() {
			fmt.Printf(" %8v", tier)
		}
	}
	fmt.Println()
}

func printCell(w workload, preset topk.Preset, c cell) {
	fmt.Printf("%-12s %-9v %8.1f %7.1f×", w.name, preset, c.peer, c.peer/c.mean)
	for _, micros := range append([]float64{c.mean, c.search, c.p50, c.p99, c.worst, c.again, c.batch, c.twoGoroutine}, c.byTier...) {
		fmt.Printf(" %8.2f", micros)
	}
	fmt.Println()
}

func (r *race) summarize() {
	fmt.Println("\ngeometric means")
	for _, preset := range r.presets {
		column := func(value func(cell) float64) (values []float64) {
			for _, c := range r.cells[preset] {
				values = append(values, value(c))
			}
			return values
		}
		mean := func(value func(cell) float64) float64 { return measure.GeometricMean(column(value)) }
		if len(r.cells[preset]) == 0 {
			continue
		}
		fmt.Printf("%-9v %.2f µs; search %.2f µs; TopBatch %.2f× the rate; two goroutines %.2f×", preset,
			mean(func(c cell) float64 { return c.mean }), mean(func(c cell) float64 { return c.search }),
			mean(func(c cell) float64 { return c.again / c.batch }), mean(func(c cell) float64 { return c.again / c.twoGoroutine }))
		if ratios := column(func(c cell) float64 { return c.peer / c.mean }); !r.alone {
			fmt.Printf("; %.1f× as fast as SDSL, and %.1f× in the worst cell", measure.GeometricMean(ratios), slices.Min(ratios))
		}
		for i := range r.cells[preset][0].byTier {
			fmt.Printf("; %v %.2f µs", kernel.Host().Tier.AndBelow()[i], mean(func(c cell) float64 { return c.byTier[i] }))
		}
		fmt.Println()
	}
}
