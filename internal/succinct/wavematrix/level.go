package wavematrix

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A Level holds one bit of every value. On the level below, the values with a
// zero come first and those with a one after them, each in their old order.
//
// A level decoded from damaged data gives wrong answers, but only ones in the
// ranges stated here.
type Level interface {
	Len() int
	// Ones returns the number of set bits, from 0 to Len.
	Ones() int
	// Get returns bit i, for 0 <= i < Len.
	Get(i int) bool
	// Rank1 returns the ones before position i, for 0 <= i <= Len: from 0 to i.
	Rank1(i int) int
	// Select1 returns the position of the one with k ones before it, or -1.
	Select1(k int) int
	// Select0 is Select1 for zeros.
	Select0(k int) int

	// Project writes the children of the nodes in src to dst and returns how
	// many. The zero child, with prefix 2×Prefix, precedes the one child, with
	// 2×Prefix+1. Those shorter than minLen, which must be positive, are dropped.
	// Every node, given or returned, has 0 <= Lo <= Hi <= Len. The slices must
	// not overlap, and dst must have a length of at least 2×len(src).
	Project(dst, src []layout.Span, minLen int) int
	// ProjectFlanked is Project for intervals whose middle, [InnerLo, InnerHi), is already
	// accounted for. It also drops the children whose flanks, the parts on either side of the
	// middle, are both empty. Every node has 0 <= Lo <= InnerLo <= InnerHi <= Hi <= Len.
	ProjectFlanked(dst, src []layout.Flanked, minLen int) int

	// Holds reports whether the level is the first n bits of words, and answers rightly for them.
	Holds(words []uint64, n int) bool

	// Kind tells how the level is stored, and so which decoder reads what Encode writes.
	Kind() Kind
	Encode(w *codec.Writer)
}

// A Kind is a way to store a level. Its number is saved, so it never changes.
type Kind int

// The kinds of level.
const (
	KindPlain   Kind = iota // package bitvec
	KindStepped             // package stepbits
	KindRRR                 // package rrrbits
	KindRePair              // package repairbits
)

// decoders load a level of each kind. They return a usable level even after an error.
var decoders = [...]func(*codec.Reader) Level{
	KindPlain:   decodePlain,
	KindStepped: decodeStepped,
	KindRRR:     decodeRRR,
	KindRePair:  decodeRePair,
}

// A LevelMaker turns the n bits of the level at depth into a Level. It owns
// words, which hold zeros from bit n on.
type LevelMaker func(depth int, words []uint64, n int) (Level, error)
