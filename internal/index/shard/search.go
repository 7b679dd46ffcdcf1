package shard

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/text/fm"
	"github.com/wavetop/wavetop/internal/text/huffbwt"
)

// A searcher is an FM-index. Its Begin may finish a search, and leave the cursor no symbols.
type searcher interface {
	Rows() int
	Symbols() int
	Start(symbol int) int
	Begin(c *layout.Cursor, pattern []byte)
	Previous(row int) (symbol byte, previous int)
	Encode(w *codec.Writer)
}

// A Search is a kind of FM-index. Its number is saved, so it never changes.
type Search int

// The kinds of FM-index.
const (
	FastSearch Search = iota
	CompressedSearch
)

type searchKind struct {
	build  func(ctx context.Context, bwt []byte, symbols int) (searcher, error)
	decode func(*codec.Reader) searcher
}

var searches = [...]searchKind{
	FastSearch:       kindOf(fm.Build, fm.Decode),
	CompressedSearch: kindOf(huffbwt.Build, huffbwt.Decode),
}

func kindOf[T searcher](build func(context.Context, []byte, int) (T, error), decode func(*codec.Reader) T) searchKind {
	return searchKind{
		func(ctx context.Context, bwt []byte, symbols int) (searcher, error) { return build(ctx, bwt, symbols) },
		func(r *codec.Reader) searcher { return decode(r) },
	}
}

func buildSearch(ctx context.Context, kind Search, text []byte, sa []uint32, symbols int) (searcher, error) {
	bwt, err := fm.Transform(ctx, text, sa)
	defer mem.Release(bwt)
	if err != nil {
		return nil, err
	}
	return searches[kind].build(ctx, bwt, symbols)
}
