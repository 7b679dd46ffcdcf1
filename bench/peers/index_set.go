package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/sdsl"
	"github.com/wavetop/wavetop/topk"
)

// An indexSet is the indexes that are compared on one collection: SDSL's, and ours with some presets.
type indexSet struct {
	*corpus.Collection
	peer    *sdsl.Index
	indexes []*topk.Index // in the order of the presets
}

// A buildLog gathers the sizes and the build costs of every indexSet, for the end of a report.
type buildLog struct {
	collections, indexes *markdown.Table
	sizes                map[topk.Preset][]float64 // on each collection, as a multiple of SDSL's size
	peerDates            []string                  // when each of SDSL's indexes was built
}

// eachIndexSet builds an indexSet on each collection in turn, and calls use with it.
func (s *suite) eachIndexSet(published []string, presets []topk.Preset, use func(*indexSet) error) (*buildLog, error) {
	log := &buildLog{
		collections: markdown.NewTable("collection", "documents", "MB"),
		indexes:     markdown.NewTable("", "", "search", "array", "tree", "other", "all", "over SDSL", "build, s", "times as fast", "memory"),
		sizes:       map[topk.Preset][]float64{},
	}
	return log, s.eachCollection(published, func(c *corpus.Collection) (err error) {
		s.progress("%s: building SDSL's index, unless it is cached", c.Name)
		set := &indexSet{Collection: c}
		if set.peer, err = sdsl.Open(c); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, set.peer.Close()) }()
		log.addPeer(set)
		for _, preset := range presets {
			s.progress("%s: building %v", c.Name, preset)
			x, cost, err := measure.Build(c.Docs, topk.Options{Preset: preset})
			if err != nil {
				return err
			}
			set.indexes = append(set.indexes, x)
			log.addIndex(set, x, cost)
		}
		return use(set)
	})
}

func (l *buildLog) addPeer(set *indexSet) {
	l.collections.AddRow(markdown.Escape(set.Name), integer(len(set.Docs)), rounded(float64(len(set.Text))/1e6))
	l.indexes.AddRow(markdown.Escape(set.Name), "SDSL", "", "", "", "", fixed(set.BitsPerCharacter(set.peer.Size()), 1), "", fixed(set.peer.BuildSeconds, 1))
	l.peerDates = append(l.peerDates, set.peer.Built.Format(time.DateTime))
}

func (l *buildLog) addIndex(set *indexSet, x *topk.Index, cost measure.Cost) {
	bits := func(size int) string { return fixed(set.BitsPerCharacter(size), 1) }
	parts := map[string]int{}
	for _, part := range x.Parts() {
		parts[part.Name] += part.Size
	}
	search, array, tree := parts["search"], parts["array"], parts["tree"]
	preset, size, peak := x.Options().Preset, float64(x.Size())/float64(set.peer.Size()), ""
	if cost.Memory > 0 {
		// The 1 is the input, which was in memory before the build.
		peak = fixed(1+float64(cost.Memory)/float64(len(set.Text)), 1)
	}
	l.sizes[preset] = append(l.sizes[preset], size)
	l.indexes.AddRow("", markdown.PresetName(preset), bits(search), bits(array), bits(tree), bits(x.Size()-search-array-tree), bits(x.Size()),
		factor(size), fixed(cost.Seconds, 1), fixed(set.peer.BuildSeconds/cost.Seconds, 1), peak)
}

func (l *buildLog) write(r *report) {
	r.table("The collections.", l.collections)
	r.table("Sizes in bits a character, and peak resident bytes a character while building, the input included.", l.indexes)
	r.paragraph("SDSL's indexes are cached with their build times, which were measured from %s to %s.", slices.Min(l.peerDates), slices.Max(l.peerDates))
}

// timeTop returns the mean microseconds of a top-k query with SDSL and with each of our indexes. If limit
// is not 0, only the patterns that SDSL answers in that time count. It fails unless all indexes agree on
// the sum of the frequencies.
func (set *indexSet) timeTop(patterns [][]byte, k int, limit time.Duration) (theirs float64, ours []float64, err error) {
	pass, err := set.peer.Top(patterns, k, limit)
	if err != nil {
		return 0, nil, err
	}
	for _, x := range set.indexes {
		var sum int
		ours = append(ours, measure.ColdMicros(pass.Done, func() { sum = measure.SumTop(x, patterns[:pass.Done], k) }))
		if sum != pass.Sum {
			return 0, nil, fmt.Errorf("on %q with m %d and k %d the frequencies of %v add up to %d, and SDSL's to %d",
				set.Name, len(patterns[0]), k, x.Options().Preset, sum, pass.Sum)
		}
	}
	return pass.Micros, ours, nil
}
