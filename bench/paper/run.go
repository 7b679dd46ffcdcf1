package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/cpp"
	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/bench/internal/sdsl"
	"github.com/wavetop/wavetop/bench/internal/stamp"
)

// The conditions that a file of results records.
const (
	cpuNote    = "machine"
	commitNote = "commit"
	modeNote   = "mode"
	textNote   = "text" // of each collection
)

// A run measures the rows that a table of results lacks.
type run struct {
	mode
	parts    []string
	table    *results.Table
	progress *progress
	noPeer   bool // SDSL has been found missing
}

// measureAll measures each collection. It fails if the table has results from another machine, commit or
// mode.
func (r *run) measureAll(s stamp.Stamp, collections []string) error {
	for _, condition := range [][2]string{{modeNote, r.name}, {cpuNote, s.Machine()}, {commitNote, s.Revision()}} {
		if err := r.table.RecordCondition("", condition[0], condition[1]); err != nil {
			return err
		}
	}
	if s.Commit == stamp.Unknown && len(r.table.Collections()) > 0 {
		r.progress.say("the commit is unknown, so nothing shows that the earlier results are from the same code")
	}
	for _, path := range collections {
		name := results.CollectionName(path)
		r.progress.say("%s: reading", name)
		c, err := corpus.Load(path)
		if err == nil && r.sample > 0 {
			c, err = c.Sample(r.sample)
		}
		if err != nil {
			return err
		}
		if err := r.measureCollection(name, c); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

func (r *run) measureCollection(name string, c *corpus.Collection) error {
	if err := checkSize(c, r.patterns); err != nil {
		return err
	}
	text := fmt.Sprintf("%d documents, %d bytes, SHA-256 %.8x", len(c.Docs), len(c.Text), sha256.Sum256(c.Text))
	if err := r.table.RecordCondition(name, textNote, text); err != nil {
		return err
	}

	var peer *sdsl.Index
	tasks := r.tasks(name, r.parts, c, func() (_ *sdsl.Index, err error) {
		if peer == nil {
			peer, err = sdsl.Open(c)
		}
		return peer, err
	})
	err := r.runTasks(name, c, tasks)
	if peer != nil {
		err = cmp.Or(err, peer.Close())
	}
	return err
}

// runTasks runs the tasks that have no row yet, and saves each row as soon as it is measured.
func (r *run) runTasks(name string, c *corpus.Collection, tasks []task) error {
	key := func(t task) results.Key {
		return results.Key{Collection: name, What: t.what, Variant: t.variant, Cell: t.cell}
	}
	total := len(tasks)
	tasks = slices.DeleteFunc(tasks, func(t task) bool {
		_, done := r.table.Get(key(t))
		return done || r.noPeer && t.variant == sdslVariant
	})
	r.progress.say("%s: %d documents, %d bytes; %d of %d rows to measure", name, len(c.Docs), len(c.Text), len(tasks), total)
	if len(tasks) == 0 {
		return nil
	}
	r.progress.show(name+": sorting suffixes", total-len(tasks), total)
	in, err := newInput(context.Background(), c, r.patterns)
	if err != nil {
		return err
	}
	p := newPartCache(context.Background(), in)
	for i, t := range tasks {
		r.progress.show(name+": "+t.String(), total-len(tasks)+i, total)
		size, timed, err := t.measure(p, in.queries[t.cell.M])
		if errors.Is(err, cpp.ErrMissing) {
			r.progress.say("going on without SDSL, which a later run can add: %v", err)
			r.noPeer = true
			return nil // only SDSL's tasks are left
		} else if err != nil {
			return fmt.Errorf("%v, %v: %w", t, t.cell, err)
		}
		if err := r.table.Add(results.Row{Key: key(t), Bits: c.BitsPerCharacter(size), Micros: timed.micros, Spread: timed.spread, Patterns: timed.patterns}); err != nil {
			return err
		}
	}
	return nil
}

func (t task) String() string {
	v := t.variant
	return strings.Join(slices.DeleteFunc([]string{t.what, v.Index, v.Array, v.Tree, v.Correction}, func(s string) bool { return s == "" }), ", ")
}
