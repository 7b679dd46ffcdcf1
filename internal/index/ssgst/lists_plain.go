package ssgst

import (
	"context"

	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// plainLists lie back to back, with a pointer to each.
type plainLists struct {
	entries entries
	offsets packed.Array // the entry at which each list starts, and then their number
}

func buildPlainLists(_ context.Context, src source) (lists, error) {
	l, offsets := &plainLists{entries: newEntries(src)}, make([]int, len(src.order)+1)
	var w packed.Writer
	for place, list := range src.eachList {
		for _, key := range list {
			l.entries.put(&w, key)
		}
		offsets[place+1] = offsets[place] + len(list)
	}
	l.entries.data, l.offsets = w.Finish(), packed.Pack(offsets)
	return l, nil
}

func (l *plainLists) appendList(dst []tally.Key, place, limit int) []tally.Key {
	start := l.offsets.Get(place)
	for i := range min(l.offsets.Get(place+1)-start, limit) {
		dst = append(dst, l.entries.get(start+i))
	}
	return dst
}

func (l *plainLists) Encode(w *codec.Writer) {
	l.entries.Encode(w)
	l.offsets.Encode(w)
}

func decodePlainLists(r *codec.Reader) lists { return &plainLists{decodeEntries(r), packed.Decode(r)} }
