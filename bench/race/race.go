package main

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/topk"
)

type race struct {
	presets              []topk.Preset
	patterns, shards     int
	cliffs, alone, tiers bool

	cells map[topk.Preset][]cell
}

// A cell is one preset's times on one workload, in microseconds a query.
type cell struct {
	peer            float64 // NaN without the peer
	mean, search    float64
	p50, p99, worst float64
	// A later pass is quicker than the first, for all the emptying of caches. So
	// the other ways to ask are compared with a second pass of single queries.
	again, batch, twoGoroutine float64
	byTier                     []float64
}

func (r *race) run(name string) error {
	c, err := corpus.Load(name)
	if err != nil {
		return err
	}
	fmt.Printf("\n%q: %d documents, %d bytes\n", c.Name, len(c.Docs), len(c.Text))
	var peer *sdsl
	if !r.alone {
		if peer, err = buildSDSL(c); err != nil {
			return err
		}
		defer peer.Close()
		fmt.Printf("%-9s built in %.1f s; %.2f bits a character\n", "SDSL", peer.seconds, c.BitsPerCharacter(peer.size))
	}
	indexes := make([]*topk.Index, len(r.presets))
	for i, preset := range r.presets {
		if indexes[i], err = r.build(c, preset, peer); err != nil {
			return err
		}
	}
	r.printHeading()
	for _, w := range workloads(c, r.cliffs, r.patterns) {
		if err := r.runWorkload(w, indexes, peer); err != nil {
			return err
		}
	}
	return nil
}

func (r *race) build(c *corpus.Collection, preset topk.Preset, peer *sdsl) (x *topk.Index, err error) {
	opts := topk.Options{Preset: preset}
	if r.shards > 1 {
		needed := 12*int64(len(c.Text)) + 200*int64(len(c.Docs))
		opts.Memory = (needed + needed/40) / int64(r.shards)
	}
	seconds, memory, err := measure.Peak(func() error {
		x, err = topk.Build(context.Background(), c.Docs, opts)
		return err
	})
	if err == nil {
		printBuild(c, x, seconds, memory, peer)
	}
	return x, err
}

func (r *race) runWorkload(w workload, indexes []*topk.Index, peer *sdsl) (err error) {
	peerTime, want := math.NaN(), -1
	if peer != nil {
		if r.cliffs {
			if w, err = peer.shorten(w); err != nil {
				return err
			}
		}
		if peerTime, want, err = peer.time(w); err != nil {
			return err
		}
	}
	if r.cells == nil {
		r.cells = map[topk.Preset][]cell{}
	}
	for i, x := range indexes {
		c, sum := r.time(x, w)
		if want < 0 {
			want = sum // without the peer, the presets must agree with each other
		}
		if sum != want {
			return fmt.Errorf("%s: the frequencies of %v add up to %d, not %d", w.name, r.presets[i], sum, want)
		}
		c.peer = peerTime
		r.cells[r.presets[i]] = append(r.cells[r.presets[i]], c)
		printCell(w, r.presets[i], c)
	}
	return nil
}

func (r *race) time(x *topk.Index, w workload) (c cell, sum int) {
	n := len(w.patterns)
	c.mean = measure.Cold(n, func() { sum = measure.Ask(x, w.patterns, w.k) })
	c.search = measure.Cold(n, func() {
		for _, pattern := range w.patterns {
			x.Count(pattern)
		}
	})
	c.p50, c.p99, c.worst = measure.Spread(x, w.patterns, w.k)
	c.again = measure.Cold(n, func() { measure.Ask(x, w.patterns, w.k) })
	c.batch = measure.Cold(n, func() { x.TopBatch(w.patterns, w.k) })
	c.twoGoroutine = measure.Cold(n, func() {
		var other sync.WaitGroup
		other.Go(func() { measure.Ask(x, w.patterns[:n/2], w.k) })
		measure.Ask(x, w.patterns[n/2:], w.k)
		other.Wait()
	})
	if r.tiers {
		host := kernel.Host()
		for _, tier := range host.Tier.AndBelow() { // which ends on the host's own
			for _, k := range kernel.All() {
				k.Use(k.Best(tier, host.Traits))
			}
			c.byTier = append(c.byTier, measure.Cold(n, func() { measure.Ask(x, w.patterns, w.k) }))
		}
	}
	return c, sum
}
