package workload

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/fm"
)

const (
	symbols    = 64
	patternLen = 8
)

// search finds patterns that occur, several at a time.
func search(d *Data) body {
	t := newTransform(d.size())
	patterns, cursors := t.patterns(max(d.size()/64, 1<<16)), make([]layout.Cursor, 16)
	return func(round uint64, n int, out *digest) {
		for rest := share(patterns, round, n*patternLen); len(rest) > 0; {
			for i := range cursors {
				cursors[i], rest = t.begin(rest[:patternLen]), rest[patternLen:]
			}
			kernel.Search(cursors, patternLen)
			for i := range cursors {
				record(out, cursors[i].Lo, cursors[i].Hi)
			}
		}
	}
}

// A transform repeats one random superblock, so a large one is made by copying.
type transform struct {
	bwt        layout.BWT
	superblock []byte
}

func newTransform(bytes int) *transform {
	t, r := &transform{superblock: make([]byte, layout.BWTSuperblockRows)}, newRandom(4)
	for i := range t.superblock {
		t.superblock[i] = byte(r.below(1 + r.below(1+r.below(symbols)))) // skewed, as letters are
	}
	index, _ := fm.Build(context.Background(), t.superblock, symbols) // fails only when cancelled
	var c layout.Cursor
	index.Begin(&c, t.superblock)
	t.bwt = repeat(c.BWT, min(max(bytes/(8*len(c.BWT.Blocks)), 1), fm.MaxRows/layout.BWTSuperblockRows))
	return t
}

// repeat returns the layout for so many copies of one, which is exactly one superblock.
func repeat(one *layout.BWT, copies int) layout.BWT {
	const firstWords = layout.BWTSuperblockBlocks * layout.DigitBlockWords
	// After the first digits comes a block for the row past the last, in a superblock of its own.
	firsts, seconds := one.Blocks[:firstWords], one.Blocks[firstWords+layout.DigitBlockWords:]
	b := layout.BWT{Rows: copies * one.Rows, Stretches: copies + 1}
	b.Blocks = mem.Make[uint64](copies*(len(firsts)+len(seconds)) + layout.DigitBlockWords)
	b.LastBlock = len(b.Blocks)/layout.DigitBlockWords - 1
	for i := range copies {
		copy(b.Blocks[i*len(firsts):], firsts)
		copy(b.Blocks[len(b.Blocks)-(copies-i)*len(seconds):], seconds)
	}
	for symbol := range byte(symbols) {
		code := one.Code(symbol, 0)
		count := one.Code(symbol, one.Rows).Base() - code.Base()
		digits := uint64(code.First())<<layout.FirstShift | uint64(code.Second())<<layout.SecondShift
		for i := range b.Stretches + 1 {
			groupBlock := code.GroupBlock()
			if i >= copies {
				groupBlock = layout.RunAbsent
			} else if groupBlock > layout.RunAbsent {
				groupBlock += ((copies-1)*len(firsts) + i*len(seconds)) / layout.DigitBlockWords
			}
			b.Codes = append(b.Codes, uint64(copies*code.Base()+min(i, copies)*count)|digits|uint64(groupBlock)<<layout.RunShift)
		}
	}
	return b
}

func (t *transform) begin(pattern []byte) layout.Cursor {
	last := len(pattern) - 1
	return layout.Cursor{
		BWT: &t.bwt, Symbols: pattern[:last],
		Lo: t.bwt.Code(pattern[last], 0).Base(), Hi: t.bwt.Code(pattern[last], t.bwt.Rows).Base(),
	}
}

// patterns returns so many bytes of patterns, each read backwards from a random row.
func (t *transform) patterns(bytes int) []byte {
	var seen [symbols]uint16
	earlier := make([]uint16, len(t.superblock))
	for i, symbol := range t.superblock {
		earlier[i] = seen[symbol]
		seen[symbol]++
	}
	patterns, r := make([]byte, bytes), newRandom(5)
	for end := bytes; end > 0; end -= patternLen {
		row := r.below(t.bwt.Rows)
		for i := end - 1; i >= end-patternLen; i-- {
			at := row % layout.BWTSuperblockRows
			patterns[i] = t.superblock[at]
			row = t.bwt.Code(patterns[i], row).Base() + int(earlier[at])
		}
	}
	return patterns
}
