package main

import (
	"fmt"

	"github.com/wavetop/wavetop/topk"
)

// A progressLine is the part of terminal.Progress that a build uses. Tests put a recorder in its place.
type progressLine interface {
	Say(phase string)
	Advance(phase string, done float64)
}

// A buildProgress shows the progress of a build, which reads the documents of one shard, indexes them, and
// then reads on. If the size of the input is known, the bar covers the whole build. Otherwise it starts
// from 0 for each shard.
type buildProgress struct {
	line progressLine
	// read is the share of the input that has been read, or 0 if that is unknown, and
	// built the share in finished shards.
	read, built float64
	shard       int  // the number of the shard that was started last, from 1
	building    bool // a shard is being indexed
}

// reading shows that input is being read, which means that any shard before it is finished.
func (b *buildProgress) reading(phase string) {
	if b.building {
		b.building, b.built = false, b.read
	}
	if b.built > 0 {
		b.line.Advance(phase, b.built)
	} else {
		b.line.Say(phase)
	}
}

// indexing shows the progress of the current shard, scaled to that shard's share of the input.
func (b *buildProgress) indexing(p topk.Progress) {
	if !b.building {
		b.building, b.shard = true, b.shard+1
	}
	if b.shard > 1 {
		p.Phase = fmt.Sprintf("shard %d: %s", b.shard, p.Phase)
	}
	if b.read > 0 {
		p.Done = b.built + p.Done*(b.read-b.built)
	}
	b.line.Advance(p.Phase, p.Done)
}
