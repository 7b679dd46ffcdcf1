package main

import (
	"fmt"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

type frames []string

func (f *frames) Say(phase string)                   { *f = append(*f, phase) }
func (f *frames) Advance(phase string, done float64) { f.Say(fmt.Sprint(phase, " ", done)) }

func TestMeterOverTwoShards(t *testing.T) {
	for reads, want := range map[[2]float64]frames{
		{0.5, 1}: {"reading", "sorting 0.25", "reading 0.5", "shard 2: sorting 0.75"},
		{0, 0}:   {"reading", "sorting 0.5", "reading", "shard 2: sorting 0.5"},
	} {
		var got frames
		m := meter{display: &got}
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
