package ssgst

import (
	"context"

	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/dac"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// Packing chooses among the ways to save space that the paper leaves as future work.
type Packing struct {
	Lists      Lists
	DACLengths bool // store an interval's length in DACs, instead of its end
}

// Lists is a way to store the lists, whose entries the paper calls candidates. Its number is saved, so it never changes.
type Lists int

// The ways to store lists.
const (
	PlainLists Lists = iota
	HuffmanLists
	RankedLists
)

var listFormats = [...]struct {
	build  func(context.Context, source) (lists, error)
	decode func(*codec.Reader) lists
}{
	PlainLists:   {buildPlainLists, decodePlainLists},
	HuffmanLists: {buildHuffmanLists, decodeHuffmanLists},
	RankedLists:  {buildRankedLists, decodeRankedLists},
}

// lists holds the candidates of each place in a store.
type lists interface {
	// appendList appends the first limit candidates, or all if they are fewer.
	appendList(dst []tally.Key, place, limit int) []tally.Key
	Encode(w *codec.Writer)
}

// A nodeStore holds the intervals and the lists of a tree's nodes, in level order.
// A node's position in that order is called its place.
type nodeStore struct {
	starts  packed.Array
	ends    packed.Array // unless there are lengths
	lengths *dac.Array
	format  Lists
	lists   lists
}

// A source is what goes into a store: some nodes of a tree, with their lists for one class.
type source struct {
	tree    *sampled.Tree
	order   []int32 // the node at each place
	class   int
	variant variant
}

// eachList yields each place with its list, which is valid until the next.
func (s source) eachList(yield func(int, []tally.Key) bool) {
	var list []tally.Key
	for place, id := range s.order {
		class := s.class
		if s.variant.shared {
			class = int(s.tree.Nodes[id].Class)
		}
		list = s.tree.AppendList(list[:0], id, class)
		if !s.variant.frequencies {
			for i, key := range list {
				list[i] = tally.MakeKey(key.Doc(), 0)
			}
		}
		if !yield(place, list) {
			return
		}
	}
}

func buildNodeStore(ctx context.Context, src source, p Packing) (s *nodeStore, err error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	starts, ends := make([]uint32, len(src.order)), make([]uint32, len(src.order))
	for place, id := range src.order {
		starts[place], ends[place] = uint32(src.tree.Nodes[id].Lo), uint32(src.tree.Nodes[id].Hi)
	}
	s = &nodeStore{starts: packed.Pack(starts), format: p.Lists}
	if p.DACLengths {
		for place := range ends {
			ends[place] -= starts[place]
		}
		s.lengths = dac.New(ends)
	} else {
		s.ends = packed.Pack(ends)
	}
	s.lists, err = listFormats[p.Lists].build(ctx, src)
	return s, err
}

func (s *nodeStore) interval(place int) (lo, hi int) {
	if lo = s.starts.Get(place); s.lengths != nil {
		return lo, lo + s.lengths.Get(place)
	}
	return lo, s.ends.Get(place)
}

func (s *nodeStore) Encode(w *codec.Writer) {
	s.starts.Encode(w)
	if w.Bool(s.lengths != nil); s.lengths != nil {
		s.lengths.Encode(w)
	} else {
		s.ends.Encode(w)
	}
	w.Int(int(s.format))
	s.lists.Encode(w)
}

func decodeNodeStore(r *codec.Reader) *nodeStore {
	s := &nodeStore{starts: packed.Decode(r)}
	if r.Bool() {
		s.lengths = dac.Decode(r)
	} else {
		s.ends = packed.Decode(r)
	}
	s.format = Lists(r.IntUpTo(len(listFormats) - 1))
	s.lists = listFormats[s.format].decode(r)
	return s
}
