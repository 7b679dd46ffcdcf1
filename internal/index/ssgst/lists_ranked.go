package ssgst

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// rankedLists have no pointers. Each list is padded to 2^s entries by repeating its
// last, and the lists of one size s lie together. A wavelet matrix holds the size of
// each node's list, and a rank in it counts the lists of that size that come first.
type rankedLists struct {
	entries entries
	sizes   *wavematrix.Matrix // by place
	tables  packed.Array       // by size: the entry at which its lists start
}

// sizeBits hold the size of a list of up to 2^31 entries.
const sizeBits = 5

func buildRankedLists(ctx context.Context, src source) (lists, error) {
	sizes := make([]uint32, len(src.order))
	for place, list := range src.eachList {
		sizes[place] = uint32(packed.Width(len(list) - 1))
	}
	l, largest := &rankedLists{entries: newEntries(src)}, int(slices.Max(sizes))
	bySize := make([][]int32, largest+1)
	for place, size := range sizes {
		bySize[size] = append(bySize[size], src.order[place])
	}
	var w packed.Writer
	tables := make([]int, len(bySize)+1)
	for size, order := range bySize {
		src.order, tables[size+1] = order, tables[size]+len(order)<<size
		for _, list := range src.eachList {
			for i := range 1 << size {
				l.entries.put(&w, list[min(i, len(list)-1)])
			}
		}
	}
	l.entries.data, l.tables = w.Finish(), packed.Pack(tables)
	var err error
	l.sizes, err = wavematrix.Build(ctx, sizes, packed.Width(largest), packed.Width(largest), wavematrix.Plain)
	return l, err
}

func (l *rankedLists) appendList(dst []tally.Key, place, limit int) []tally.Key {
	if uint(place) >= uint(l.sizes.Len) {
		return dst // only in a damaged tree
	}
	size := l.sizes.Access(place)
	start := l.tables.Get(int(size)) + l.sizes.Rank(size, place)<<size
	for i := range min(1<<size, limit) {
		key := l.entries.get(start + i)
		if i > 0 && key == dst[len(dst)-1] {
			break
		}
		dst = append(dst, key)
	}
	return dst
}

func (l *rankedLists) Encode(w *codec.Writer) {
	l.entries.Encode(w)
	l.sizes.Encode(w)
	l.tables.Encode(w)
}

func decodeRankedLists(r *codec.Reader) lists {
	l := &rankedLists{decodeEntries(r), wavematrix.Decode(r), packed.Decode(r)}
	r.Check(len(l.sizes.Levels) <= sizeBits, "the tree has lists of an impossible size")
	return l
}
