package topk

import (
	"cmp"
	"fmt"
	"math"

	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/shard"
)

// Options say how to build an index. The zero value builds a Balanced index of
// the bytes as they are.
//
// The fields from Step to Alpha choose the parts of the index one by one. A zero
// leaves the choice to the preset; see [Options.Resolve]. They never change an answer.
type Options struct {
	// Preset trades space against time, by choosing the parts that are not set below.
	Preset Preset

	// Normalize rewrites the documents before they are indexed. The index
	// remembers it, and rewrites each pattern in the same way.
	Normalize Normalization

	// NoExtract leaves out the samples behind Extract and Locate, which take
	// from 0.1 (Small) to 0.5 bits (Balanced) for each byte of text.
	NoExtract bool

	// Memory bounds the bytes that the build works in, by cutting the collection
	// into shards: see [Options.MemoryFor]. With [Build], the documents and the finished
	// shards come on top. Answers do not change, but each shard adds to a query's time.
	// With 0, shards hold up to 1 GiB of text. A build never forces a garbage collection,
	// so set [runtime/debug.SetMemoryLimit] too where garbage must not exceed the bound.
	Memory int64

	// Step is the paper's g': the lists that answer k are stored for every
	// k×Step-th suffix. A smaller step is faster and larger.
	Step int

	// Tree stores the sampled nodes of the suffix tree and their lists.
	Tree Tree
	// Lists is the format of the lists in the paper's trees.
	Lists Lists
	// DACLengths stores the lengths of the intervals of the paper's trees in
	// directly addressable codes, which is smaller than storing their ends.
	DACLengths bool

	// Correction turns a stored list into the answer.
	Correction Correction

	// Array stores the document of each suffix.
	Array Array
	// SampleStep is the step of ArraySampled, from 1 to 1024. A longer step is smaller and
	// slower. With 0 each shard gets the one that suits the preset, by its size and its number
	// of documents. Any other step implies ArraySampled.
	SampleStep int
	// RankStep is the bits between the rank samples of the plain levels of ArrayPlain
	// and ArrayAlpha: a power of two from 64 to 65536. With 0 they have the layout
	// of package rank, which is the fastest.
	RankStep int
	// Alpha is the bias of ArrayAlpha, up to 1: a level takes Re-Pair only if that is
	// at most Alpha times the size of the alternatives. 0 stands for 0.7.
	Alpha float64

	// Progress, if set, is called as the build advances, by one goroutine at a time.
	Progress func(Progress) `json:"-"`
}

// Progress tells how far a build has come.
type Progress struct {
	Phase string  // for people to read: the wording may change
	Done  float64 // from 0 to 1: of the whole call, or of a Builder's current shard
}

func (o Options) check() error {
	_, err := o.Resolve()
	return err
}

func (o Options) checkRanges() error {
	switch {
	case o.Step < 0 || o.Step > math.MaxInt32:
		return fmt.Errorf("step %d is not from 0 to %d", o.Step, math.MaxInt32)
	case o.SampleStep < 0 || o.SampleStep > docarray.MaxSampleStep:
		return fmt.Errorf("sample step %d is not from 0 to %d", o.SampleStep, docarray.MaxSampleStep)
	case o.Memory < 0:
		return fmt.Errorf("the memory limit is negative: %d", o.Memory)
	case !(0 <= o.Alpha && o.Alpha <= 1):
		return fmt.Errorf("alpha %v is not from 0 to 1", o.Alpha)
	}
	_, err := o.plainLevels()
	return cmp.Or(o.Normalize.check(), presetNames.check(o.Preset), treeNames.check(o.Tree), listsNames.check(o.Lists),
		correctionNames.check(o.Correction), arrayNames.check(o.Array), err)
}

// config says how to build a shard with options that have been checked.
func (o Options) config() shard.Config {
	o, _ = o.Resolve()
	design := func(rows, documents int) ranker.Design { return o.design(rows, documents, true) }
	c := shard.Config{Design: design, FM: o.fmKind(), SampleShift: o.sampleShift(), QGramBits: o.qgramBits(), Progress: o.report}
	if o.Array == ArraySampled {
		c.ArrayStep = o.sampleStep
	}
	return c
}

func (o Options) report(phase string, done float64) {
	if o.Progress != nil {
		o.Progress(Progress{phase, done})
	}
}
