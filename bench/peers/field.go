package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/sdsl"
	"github.com/wavetop/wavetop/topk"
)

// A field is the indexes that compete on one collection.
type field struct {
	*corpus.Collection
	peer    *sdsl.Index
	indexes []*topk.Index // by preset
}

// A buildLog describes the collections and the indexes of all fields.
type buildLog struct {
	collections, indexes *table
	sizes                map[topk.Preset][]float64 // over SDSL's
	peerDates            []string
}

// eachField builds the presets and SDSL's index on each collection in turn.
func (s *session) eachField(published []string, presets []topk.Preset, compete func(*field) error) (*buildLog, error) {
	log := &buildLog{
		collections: newTable("collection", "documents", "MB"),
		indexes:     newTable("", "", "search", "array", "tree", "other", "all", "over SDSL", "build, s", "times as fast", "memory"),
		sizes:       map[topk.Preset][]float64{},
	}
	return log, s.each(published, func(c *corpus.Collection) (err error) {
		s.progress("%s: building SDSL's index, unless it is cached", c.Name)
		f := &field{Collection: c}
		if f.peer, err = sdsl.Open(c); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, f.peer.Close()) }()
		log.addPeer(f)
		for _, preset := range presets {
			s.progress("%s: building %v", c.Name, preset)
			var x *topk.Index
			seconds, memory, err := measure.Peak(func() (err error) {
				x, err = topk.Build(context.Background(), c.Docs, topk.Options{Preset: preset})
				return err
			})
			if err != nil {
				return err
			}
			f.indexes = append(f.indexes, x)
			log.add(f, x, seconds, memory)
		}
		return compete(f)
	})
}

func (l *buildLog) addPeer(f *field) {
	l.collections.row(plain(f.Name), whole(len(f.Docs)), figure(float64(len(f.Text))/1e6))
	l.indexes.row(plain(f.Name), "SDSL", "", "", "", "", fixed(f.BitsPerCharacter(f.peer.Size()), 1), "", fixed(f.peer.BuildSeconds, 1))
	l.peerDates = append(l.peerDates, f.peer.Built.Format(time.DateTime))
}

func (l *buildLog) add(f *field, x *topk.Index, seconds float64, memory int) {
	bits := func(size int) string { return fixed(f.BitsPerCharacter(size), 1) }
	parts := map[string]int{}
	for _, part := range x.Parts() {
		parts[part.Name] += part.Size
	}
	search, array, tree := parts["search"], parts["array"], parts["tree"]
	preset, size, peak := x.Options().Preset, float64(x.Size())/float64(f.peer.Size()), ""
	if memory > 0 {
		peak = fixed(1+float64(memory)/float64(len(f.Text)), 1)
	}
	l.sizes[preset] = append(l.sizes[preset], size)
	l.indexes.row("", presetName(preset), bits(search), bits(array), bits(tree), bits(x.Size()-search-array-tree), bits(x.Size()),
		times(size), fixed(seconds, 1), fixed(f.peer.BuildSeconds/seconds, 1), peak)
}

func (l *buildLog) write(r *report) {
	r.table("The collections.", l.collections)
	r.table("Sizes in bits a character, and peak resident bytes a character while building, the input included.", l.indexes)
	r.paragraph("SDSL's indexes are cached with their build times, which were measured from %s to %s.", slices.Min(l.peerDates), slices.Max(l.peerDates))
}

func presetName(p topk.Preset) string { return strings.ToUpper(p.String()[:1]) + p.String()[1:] }

// compete returns the mean microseconds of SDSL and of each index, on the patterns that SDSL
// answers within the limit. All must agree on the sum of the frequencies.
func (f *field) compete(patterns [][]byte, k int, limit time.Duration) (theirs float64, ours []float64, err error) {
	pass, err := f.peer.Top(patterns, k, limit)
	if err != nil {
		return 0, nil, err
	}
	for _, x := range f.indexes {
		var sum int
		ours = append(ours, measure.Cold(pass.Done, func() { sum = measure.Ask(x, patterns[:pass.Done], k) }))
		if sum != pass.Sum {
			return 0, nil, fmt.Errorf("on %q with m %d and k %d the frequencies of %v add up to %d, and SDSL's to %d",
				f.Name, len(patterns[0]), k, x.Options().Preset, sum, pass.Sum)
		}
	}
	return pass.Micros, ours, nil
}
