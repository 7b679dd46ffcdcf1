package workload

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/fm"
)

func init() {
	register(
		Workload{"Search", Queries, false, 1 << 11, search},
		Workload{"BackwardStepPair", Queries, false, 1 << 12, backwardStepPair},
		Workload{"BackwardStepPairs", Queries, false, 1 << 14, backwardStepPairs},
	)
}

const (
	alphabetSize = 64
	patternLen   = 8
)

// search runs backward searches for patterns that occur, 16 at a time.
func search(d *Data) roundFunc {
	x := newRepeatedBWT(d.size())
	patterns, cursors := x.patterns(max(d.size()/64, 1<<16)), make([]layout.Cursor, 16)
	return func(round uint64, n int, out *digest) {
		for rest := sliceFor(patterns, round, n*patternLen); len(rest) > 0; {
			for i := range cursors {
				cursors[i], rest = x.begin(rest[:patternLen]), rest[patternLen:]
			}
			kernel.Search(cursors, patternLen)
			for i := range cursors {
				record(out, cursors[i].Lo, cursors[i].Hi)
			}
		}
	}
}

// backwardStepPair runs the same searches one at a time, so that each step waits for the last.
func backwardStepPair(d *Data) roundFunc {
	x := newRepeatedBWT(d.size())
	patterns := x.patterns(max(d.size()/64, 1<<16))
	return func(round uint64, n int, out *digest) {
		for rest := sliceFor(patterns, round, n); len(rest) > 0; rest = rest[patternLen:] {
			lo, hi := 0, x.bwt.Rows
			for i := patternLen - 1; i >= 0; i-- {
				lo, hi = kernel.BackwardStepPair(&x.bwt, int(rest[i]), lo, hi)
			}
			record(out, lo, hi)
		}
	}
}

// backwardStepPairs runs them 64 at a time.
func backwardStepPairs(d *Data) roundFunc {
	const together = 64
	x := newRepeatedBWT(d.size())
	patterns := x.patterns(max(d.size()/64, 1<<16))
	symbols, los, his := make([]uint16, together), make([]int, together), make([]int, together)
	return func(round uint64, n int, out *digest) {
		for rest := sliceFor(patterns, round, n); len(rest) > 0; rest = rest[together*patternLen:] {
			for j := range together {
				los[j], his[j] = 0, x.bwt.Rows
			}
			for i := patternLen - 1; i >= 0; i-- {
				for j := range together {
					symbols[j] = uint16(rest[j*patternLen+i])
				}
				kernel.BackwardStepPairs(&x.bwt, symbols, los, his)
			}
			record(out, los...)
			record(out, his...)
		}
	}
}

// A repeatedBWT is a BWT that consists of copies of one random superblock. A large one is made
// by copying blocks, which is much quicker than building it.
type repeatedBWT struct {
	bwt        layout.BWT
	superblock []byte // the symbols of each copy
}

// newRepeatedBWT returns one whose blocks take about so many bytes.
func newRepeatedBWT(bytes int) *repeatedBWT {
	x, r := &repeatedBWT{superblock: make([]byte, layout.BWTSuperblockRows)}, newRandom(4)
	for i := range x.superblock {
		x.superblock[i] = byte(r.below(1 + r.below(1+r.below(alphabetSize)))) // skewed, as letters are
	}
	index, _ := fm.Build(context.Background(), x.superblock, alphabetSize) // fails only when cancelled
	// An index shows its layout only through a cursor.
	var c layout.Cursor
	index.Begin(&c, x.superblock)
	x.bwt = repeatSuperblock(c.BWT, min(max(bytes/(8*len(c.BWT.Blocks)), 1), fm.MaxRows/layout.BWTSuperblockRows))
	return x
}

// repeatSuperblock returns the layout of so many copies of one, whose rows are exactly one superblock.
func repeatSuperblock(one *layout.BWT, copies int) layout.BWT {
	const firstWords = layout.BWTSuperblockBlocks * layout.DigitBlockWords
	// After the first digits comes a block for the row past the last, in a superblock of its own.
	firsts, seconds := one.Blocks[:firstWords], one.Blocks[firstWords+layout.DigitBlockWords:]
	b := layout.BWT{Rows: copies * one.Rows, Superblocks: copies + 1}
	b.Blocks = mem.Make[uint64](copies*(len(firsts)+len(seconds)) + layout.DigitBlockWords)
	b.LastBlock = len(b.Blocks)/layout.DigitBlockWords - 1
	for i := range copies {
		copy(b.Blocks[i*len(firsts):], firsts)
		copy(b.Blocks[len(b.Blocks)-(copies-i)*len(seconds):], seconds)
	}
	for symbol := range byte(alphabetSize) {
		code := one.Code(symbol, 0)
		count := one.Code(symbol, one.Rows).Base() - code.Base()
		digits := uint64(code.First())<<layout.FirstShift | uint64(code.Second())<<layout.SecondShift
		for i := range b.Superblocks + 1 {
			groupBlock := code.GroupBlock()
			if i >= copies {
				groupBlock = layout.AbsentSymbol
			} else if groupBlock > layout.AbsentSymbol {
				groupBlock += ((copies-1)*len(firsts) + i*len(seconds)) / layout.DigitBlockWords
			}
			b.Codes = append(b.Codes, uint64(copies*code.Base()+min(i, copies)*count)|digits|uint64(groupBlock)<<layout.GroupBlockShift)
		}
	}
	return b
}

// begin starts a backward search, as fm.Index.Begin does.
func (x *repeatedBWT) begin(pattern []byte) layout.Cursor {
	last := len(pattern) - 1
	return layout.Cursor{
		BWT: &x.bwt, Symbols: pattern[:last],
		Lo: x.bwt.Code(pattern[last], 0).Base(), Hi: x.bwt.Code(pattern[last], x.bwt.Rows).Base(),
	}
}

// patterns returns so many bytes of patterns, back to back. Each is read backwards from a
// random row by LF steps, so it occurs.
func (x *repeatedBWT) patterns(bytes int) []byte {
	var seen [alphabetSize]uint16
	ranks := make([]uint16, len(x.superblock))
	for i, symbol := range x.superblock {
		ranks[i] = seen[symbol]
		seen[symbol]++
	}
	patterns, r := make([]byte, bytes), newRandom(5)
	for end := bytes; end > 0; end -= patternLen {
		row := r.below(x.bwt.Rows)
		for i := end - 1; i >= end-patternLen; i-- {
			at := row % layout.BWTSuperblockRows
			patterns[i] = x.superblock[at]
			row = x.bwt.Code(patterns[i], row).Base() + int(ranks[at])
		}
	}
	return patterns
}
