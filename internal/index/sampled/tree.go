package sampled

import (
	"context"
	"encoding/binary"
	"sync/atomic"

	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// Input describes a collection by the rows of its suffix array.
type Input struct {
	Docs      []uint32 // the document of each row
	LCP       []uint32 // the length of the prefix that each row shares with the one before
	Documents int

	// Counted, if set, is told of every node of the full suffix tree that has LeastCounted rows
	// or more. Each call has some nodes of one path, each followed by its parent, and must not keep them.
	// Calls come from several goroutines at once, in any order, but are the same in every build.
	Counted func(path []NodeCount)
}

// A Tree holds the nodes of all classes, with their lists.
type Tree struct {
	Classes   []Class
	Nodes     []Node // children before their parents, and left before right
	Rows      int
	Documents int
	Closed    bool

	// A node's list for its last class and then, if Closed, the additions of
	// each class. Varints keep them small while the input is still in memory.
	lists [][]byte
}

// Build marks the nodes and ranks their documents. The classes must be Valid.
// A closed list also holds each document that is among the
// best of an ancestor with the same samples: closure.go says why.
func Build(ctx context.Context, in Input, classes []Class, closed bool, progress func(done float64)) (*Tree, error) {
	t := &Tree{Classes: classes, Rows: len(in.Docs), Documents: in.Documents, Closed: closed}
	if len(classes) == 0 {
		return t, nil
	}
	t.Nodes = markNodes(in.LCP, classes)
	t.lists = make([][]byte, len(t.Nodes))
	paths := newHeavyPaths(t.Nodes)
	builders := make([]*listBuilder, parallel.Workers())
	var done atomic.Int64
	err := parallel.ForWorkers(ctx, len(builders), len(paths.leaves), 64, func(worker, lo, hi int) {
		if builders[worker] == nil {
			builders[worker] = newListBuilder(t, in, paths)
		}
		for _, leaf := range paths.leaves[lo:hi] {
			builders[worker].buildPath(ctx, leaf)
		}
		if n := done.Add(int64(hi - lo)); worker == 0 {
			progress(float64(n) / float64(len(paths.leaves)))
		}
	})
	if err == nil {
		err = ctx.Err() // the last path may have been cut short
	}
	return t, err
}

// AppendList appends the list of a node for one of its classes: the most
// frequent documents in order, and then the additions that close it.
func (t *Tree) AppendList(dst []tally.Key, node int32, class int) []tally.Key {
	dst, rest := readKeys(dst, t.lists[node], t.Classes[class].Stored)
	if t.Closed {
		for range class {
			_, rest = readKeys(nil, rest, 0)
		}
		dst, _ = readKeys(dst, rest, t.Documents)
	}
	return dst
}

// appendKeys writes the length of the keys in bytes, and the keys.
func appendKeys(dst []byte, keys []tally.Key) []byte {
	start := len(dst)
	dst = append(dst, 0, 0, 0, 0)
	for _, key := range keys {
		dst = binary.AppendUvarint(binary.AppendUvarint(dst, uint64(key.Doc())), uint64(key.Freq()))
	}
	binary.LittleEndian.PutUint32(dst[start:], uint32(len(dst)-start))
	return dst
}

// readKeys appends at most limit keys of the first run in data, and returns the other runs.
func readKeys(dst []tally.Key, data []byte, limit int) (keys []tally.Key, rest []byte) {
	end := binary.LittleEndian.Uint32(data)
	for run := data[4:end]; len(run) > 0 && limit > 0; limit-- {
		doc, n := binary.Uvarint(run)
		freq, m := binary.Uvarint(run[n:])
		dst, run = append(dst, tally.MakeKey(uint32(doc), uint32(freq))), run[n+m:]
	}
	return dst, data[end:]
}
