package main

import (
	"fmt"

	"github.com/wavetop/wavetop/topk"
)

// A display is a progress line: see terminal.Progress.
type display interface {
	Say(phase string)
	Advance(phase string, done float64)
}

// A meter shows a build that reads and indexes by turns. Its bar covers the whole
// build if the size of the input is known, and otherwise each shard anew.
type meter struct {
	display display
	// read is the share of the input that has been read, or 0 if that is unknown, and
	// built the share in finished shards.
	read, built float64
	shard       int // the latest to be started, from 1
	building    bool
}

// reading is called between shards.
func (m *meter) reading(phase string) {
	if m.building {
		m.building, m.built = false, m.read
	}
	if m.built > 0 {
		m.display.Advance(phase, m.built)
	} else {
		m.display.Say(phase)
	}
}

// indexing takes the progress of one shard.
func (m *meter) indexing(p topk.Progress) {
	if !m.building {
		m.building, m.shard = true, m.shard+1
	}
	if m.shard > 1 {
		p.Phase = fmt.Sprintf("shard %d: %s", m.shard, p.Phase)
	}
	if m.read > 0 {
		p.Done = m.built + p.Done*(m.read-m.built)
	}
	m.display.Advance(p.Phase, p.Done)
}
