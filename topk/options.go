package topk

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/wavetop/wavetop/internal/normal"
	"github.com/wavetop/wavetop/internal/ranker"
	"github.com/wavetop/wavetop/internal/shard"
)

// Options say how to build an index. The zero value builds a Balanced index of
// the bytes as they are.
type Options struct {
	Preset Preset

	// Normalize rewrites the documents before they are indexed. The index
	// remembers it, and rewrites each pattern in the same way.
	Normalize Normalization

	// NoExtract leaves out the samples behind Extract and Locate, which take
	// about a quarter of a bit for each byte of text.
	NoExtract bool

	// Memory bounds the bytes that the build works in, by cutting the collection
	// into shards of a twelfth of it, or less with a small Step or a compressed Array.
	// Answers do not change, but each shard adds to a query's time. With 0, shards
	// hold 1 GiB of text.
	Memory int64

	// The fields from here to Alpha choose the parts of the index one by one. A zero
	// leaves the choice to the preset; see [Options.Resolve]. Answers never change.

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
	// RankStep is the bits between the rank samples of the plain levels of ArrayPlain
	// and ArrayAlpha: a power of two from 64 to 65536. With 0 they have the layout
	// of package rank, which is the fastest.
	RankStep int
	// Alpha is the bias of ArrayAlpha, up to 1: a level takes Re-Pair only if that is
	// at most Alpha times the size of the alternatives. 0 stands for 0.7.
	Alpha float64

	// Progress, if set, is called as the build advances, by one goroutine at a time.
	Progress func(Progress)
}

// Progress tells how far a build has come.
type Progress struct {
	Phase string  // for people to read
	Done  float64 // from 0 to 1: of the whole of Build, or of a Builder's current shard
}

// Normalization is a set of rewrites. Bytes that are not valid UTF-8 are never changed.
type Normalization uint8

// The rewrites.
const (
	// ComposeAccents makes composed and decomposed accents alike (Unicode NFC).
	ComposeAccents = Normalization(normal.Accents)
	// FoldCase makes upper and lower case alike (Unicode case folding).
	FoldCase = Normalization(normal.FoldCase)
	// UnifyLineEnds turns CRLF and CR into LF.
	UnifyLineEnds = Normalization(normal.LineEnds)
	// CleanSequence puts ASCII letters in upper case and drops ASCII white space.
	CleanSequence = Normalization(normal.Sequence)
)

// String lists the rewrites, as in "accents+case", or is "none".
func (n Normalization) String() string {
	var list []string
	for bit, name := range [...]string{"accents", "case", "line-ends", "sequence"} {
		if n>>bit&1 != 0 {
			list = append(list, name)
		}
	}
	return cmp.Or(strings.Join(list, "+"), "none")
}

func (n Normalization) append(dst, text []byte) []byte { return normal.Rules(n).Append(dst, text) }

func (o Options) check() error {
	_, err := o.Resolve()
	return err
}

func (o Options) checkRanges() error {
	switch {
	case normal.Rules(o.Normalize)&^normal.All != 0:
		return fmt.Errorf("normalization %#x has unknown flags", uint8(o.Normalize))
	case o.Step < 0 || o.Step > math.MaxInt32:
		return fmt.Errorf("step %d is not from 0 to %d", o.Step, math.MaxInt32)
	case o.Memory < 0:
		return fmt.Errorf("the memory limit is negative: %d", o.Memory)
	case !(0 <= o.Alpha && o.Alpha <= 1):
		return fmt.Errorf("alpha %v is not from 0 to 1", o.Alpha)
	}
	_, err := o.plainLevels()
	return cmp.Or(presetNames.check(o.Preset), treeNames.check(o.Tree), listsNames.check(o.Lists),
		correctionNames.check(o.Correction), arrayNames.check(o.Array), err)
}

func (o Options) config() shard.Config {
	design := func(rows, documents int) ranker.Design { return o.design(rows, documents, true) }
	c := shard.Config{Design: design, NoSamples: o.NoExtract, Progress: o.report}
	if o.Preset == Small {
		c.Search = shard.CompressedSearch
	}
	return c
}

func (o Options) report(phase string, done float64) {
	if o.Progress != nil {
		o.Progress(Progress{phase, done})
	}
}
