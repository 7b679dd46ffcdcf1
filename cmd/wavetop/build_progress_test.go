package main

import (
	"fmt"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

// frames records what a progress line is told to show.
type frames []string

func (f *frames) Say(phase string)                   { *f = append(*f, phase) }
func (f *frames) Advance(phase string, done float64) { f.Say(fmt.Sprint(phase, " ", done)) }

func TestBuildProgressOverTwoShards(t *testing.T) {
	for reads, want := range map[[2]float64]frames{
		{0.5, 1}: {"reading", "sorting 0.25", "reading 0.5", "shard 2: sorting 0.75"},
		{0, 0}:   {"reading", "sorting 0.5", "reading", "shard 2: sorting 0.5"},
	} {
		var got frames
		m := buildProgress{line: &got}
		for _, read := range reads {
			m.reading("reading")
			m.read = read
			m.indexing(topk.Progress{Phase: "sorting", Done: 0.5})
		}
		if !slices.Equal(got, want) {
			t.Errorf("it shows %q, want %q", got, want)
		}
	}
}
