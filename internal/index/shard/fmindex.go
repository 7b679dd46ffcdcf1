package shard

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/text/blockbwt"
	"github.com/wavetop/wavetop/internal/text/fm"
	"github.com/wavetop/wavetop/internal/text/huffbwt"
)

// An fmIndex is an FM-index of any kind. Its Begin may do the whole backward search,
// and leave no symbols in the cursor.
type fmIndex interface {
	Rows() int
	Symbols() int
	Start(symbol int) int
	Begin(c *layout.Cursor, pattern []byte)
	// LFBatch replaces each of rows by LF of it, and stores its symbol of the BWT in symbols.
	LFBatch(symbols []byte, rows []int)
	// Verify returns an error unless the index holds bwt, which it may overwrite.
	Verify(ctx context.Context, bwt []byte) error
	Encode(w *codec.Writer)
}

// An FMKind is a kind of FM-index. Its number is saved, so it never changes.
type FMKind int

// The kinds of FM-index.
const (
	PlainFM FMKind = iota
	HuffmanFM
	BlockFM
)

type fmFunctions struct {
	build  func(ctx context.Context, bwt []byte, symbols int) (fmIndex, error)
	decode func(*codec.Reader) fmIndex
}

var fmKinds = [...]fmFunctions{
	PlainFM:   functionsOf(fm.Build, fm.Decode),
	HuffmanFM: functionsOf(huffbwt.Build, huffbwt.Decode),
	BlockFM:   functionsOf(blockbwt.Build, blockbwt.Decode),
}

func functionsOf[T fmIndex](build func(context.Context, []byte, int) (T, error), decode func(*codec.Reader) T) fmFunctions {
	return fmFunctions{
		func(ctx context.Context, bwt []byte, symbols int) (fmIndex, error) { return build(ctx, bwt, symbols) },
		func(r *codec.Reader) fmIndex { return decode(r) },
	}
}

func buildFM(ctx context.Context, kind FMKind, text []byte, sa []uint32, symbols int) (fmIndex, error) {
	bwt, err := fm.Transform(ctx, text, sa)
	defer mem.Release(bwt)
	if err != nil {
		return nil, err
	}
	return fmKinds[kind].build(ctx, bwt, symbols)
}
