package main

import (
	"context"
	"slices"
	"sync"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/bench/internal/sdsl"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/topk"
)

// The kinds of row, as results.Key.What has them. Each comment says what is timed, and then whose size is given.
const (
	topTime    = "top"    // from a pattern's interval to its answer; the document array and the tree
	locusTime  = "locus"  // from its interval to the stored list; the tree
	searchTime = "search" // from a pattern to its interval; the FM-index or CSA
	wholeTime  = "whole"  // from a pattern to its answer; the whole index, without the samples for Extract
)

// A task measures one row of the results.
type task struct {
	what    string
	variant results.Variant
	cell    results.Cell
	measure func(p *partCache, queries []query) (bytes int, t timing, err error)
}

// tasks lists what some parts measure on a collection. Nothing is built until a task needs it.
func (m mode) tasks(name string, parts []string, c *corpus.Collection, peer func() (*sdsl.Index, error)) []task {
	list := m.paperTasks(name, parts)
	if slices.Contains(parts, treesPart) {
		list = append(list, m.treeTasks()...)
	}
	if slices.Contains(parts, presetsPart) {
		list = slices.Concat(list, m.wholeTasks(c), m.searchTasks(c), m.peerTasks(peer))
	}
	return list
}

// topTask times top-k queries on the index that build returns.
func (m mode) topTask(name results.Variant, cell results.Cell, build func(*partCache) (index, error)) task {
	return task{topTime, name, cell, func(p *partCache, queries []query) (int, timing, error) {
		x, err := build(p)
		if err != nil {
			return 0, timing{}, err
		}
		t, err := m.timeTop(x, queries, cell.K)
		return x.Size(), t, err
	}}
}

func (m mode) paperTasks(name string, parts []string) (list []task) {
	for _, point := range points(name, parts) {
		list = append(list, m.topTask(point.name(), point.cell, func(p *partCache) (index, error) { return p.variant(point.variant) }))
	}
	return list
}

// wholeTasks time the presets with their search. A sampled array reads documents through the FM-index, so
// it has no size or time without that.
func (m mode) wholeTasks(c *corpus.Collection) (list []task) {
	built := map[whole]*topk.Index{}
	for _, w := range wholes {
		for _, cell := range methodCells {
			list = append(list, task{wholeTime, w.name(), cell, func(p *partCache, queries []query) (int, timing, error) {
				x, err := cached(built, w, func() (*topk.Index, error) {
					clear(built)
					return topk.Build(p.ctx, c.Docs, topk.Options{Preset: w.preset, SampleStep: w.sampleStep, NoExtract: true})
				})
				if err != nil {
					return 0, timing{}, err
				}
				t, err := m.timeAnswers(queries, cell.K, func(dst []topk.Hit, q *query) []topk.Hit { return x.AppendTop(dst, q.pattern, cell.K) })
				return x.Size(), t, err
			}})
		}
	}
	return list
}

// treeTasks measure the trees by themselves, and the size of their lists.
func (m mode) treeTasks() (list []task) {
	for _, t := range locusTrees() {
		cells := methodCells
		if t == light {
			cells = allCells
		}
		for _, cell := range cells {
			list = append(list, task{locusTime, t.name(), cell, func(p *partCache, queries []query) (int, timing, error) {
				built, err := p.tree(t)
				if err != nil {
					return 0, timing{}, err
				}
				timed, err := m.timeLocus(built, t.step, queries, cell.K)
				return codec.Size(built), timed, err
			}})
		}
	}
	for _, what := range []string{fixedLists, huffmanLists, huffmanTable} {
		list = append(list, task{what, light.name(), results.Cell{}, func(p *partCache, _ []query) (int, timing, error) {
			nodes, err := p.sampled(light.step)
			if err != nil {
				return 0, timing{}, err
			}
			return listSizes(nodes)[what], timing{}, nil
		}})
	}
	return list
}

// searchTasks time the FM-index of the Paper preset.
func (m mode) searchTasks(c *corpus.Collection) (list []task) {
	build := sync.OnceValues(func() (*topk.Index, error) {
		return topk.Build(context.Background(), c.Docs, topk.Options{Preset: topk.Paper, Tree: topk.TreeNone, NoExtract: true})
	})
	for _, length := range corpus.PatternLengths {
		list = append(list, task{searchTime, plainSearch, results.Cell{M: length}, func(_ *partCache, queries []query) (int, timing, error) {
			x, err := build()
			if err != nil {
				return 0, timing{}, err
			}
			t, err := m.timeSearch(x, queries)
			return x.Parts()[0].Size, t, err
		}})
	}
	return list
}

// peerTasks time SDSL's Greedy and its pattern search. peer starts it on first use.
func (m mode) peerTasks(peer func() (*sdsl.Index, error)) (list []task) {
	for _, cell := range allCells {
		list = append(list, task{topTime, sdslVariant, cell, func(_ *partCache, queries []query) (int, timing, error) {
			x, err := peer()
			if err != nil {
				return 0, timing{}, err
			}
			t, err := m.timePeer(queries,
				func(patterns [][]byte) (sdsl.Pass, error) { return x.Greedy(patterns, cell.K, m.limit) },
				func(q *query) int { return q.frequencies(cell.K) })
			return x.TreeBytes, t, err
		}})
	}
	for _, length := range corpus.PatternLengths {
		list = append(list, task{searchTime, sdslVariant, results.Cell{M: length}, func(_ *partCache, queries []query) (int, timing, error) {
			x, err := peer()
			if err != nil {
				return 0, timing{}, err
			}
			t, err := m.timePeer(queries,
				func(patterns [][]byte) (sdsl.Pass, error) { return x.Search(patterns, m.limit) },
				func(q *query) int { return q.occurrences })
			return x.CSABytes, t, err
		}})
	}
	return list
}
