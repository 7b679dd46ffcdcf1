package golynski

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// New stores values, in time and space linear in their number plus the largest of
// them: it is meant for a dense alphabet. It needs 4 bytes a value besides the
// result, and fails only when ctx is cancelled.
func New(ctx context.Context, values []uint32) (*Sequence, error) {
	n, alphabet := len(values), 1
	if n > 0 {
		alphabet += int(slices.Max(values))
	}
	chunkShift := packed.Width(alphabet - 1)
	chunks := n>>chunkShift + 1
	unaryLen := n + chunks*alphabet + 1
	b := builder{
		shortcutStep:  shortcutStep(uint(chunkShift)),
		countsByValue: mem.Make[uint64](unaryLen/64 + 1),
		countsByChunk: mem.Make[uint64](unaryLen/64 + 1),
		marks:         mem.Make[uint64](n/64 + 1),
		nextCell:      firstCells(values, alphabet, chunks),
		next:          make([]uint32, alphabet),
		unvisited:     make([]uint32, min(n, 1<<chunkShift)),
		shortcutOf:    make([]uint32, min(n, 1<<chunkShift)),
	}
	permutation := mem.Make[uint32](n)
	defer mem.Release(permutation)
	for chunk := range chunks {
		lo := chunk << chunkShift
		if lo%(1<<16) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		hi := min(lo+1<<chunkShift, n)
		b.sortChunk(permutation[lo:hi], values[lo:hi], lo+chunk*alphabet)
		b.markCycles(permutation[lo:hi], lo)
	}
	return &Sequence{
		alphabet:      alphabet,
		countsByValue: newUnary(b.countsByValue, unaryLen),
		countsByChunk: newUnary(b.countsByChunk, unaryLen),
		permutation:   packed.PackLow(permutation, chunkShift),
		marks:         bitvec.New(b.marks, n),
		shortcuts:     packed.PackLow(b.shortcuts, chunkShift),
	}, nil
}

// A builder holds the parts of a Sequence while they are written, a chunk at a time.
type builder struct {
	shortcutStep                        int
	countsByValue, countsByChunk, marks []uint64
	shortcuts                           []uint32
	nextCell                            []int // by value: the bit of countsByValue at which its next cell starts

	// Scratch for one chunk.
	next       []uint32 // by value: the entry that its next position goes to
	unvisited  []uint32 // a copy of the permutation, in which a visited entry points to itself
	shortcutOf []uint32 // by entry: where its shortcut leads, or itself if it has no mark
}

// firstCells returns the bit of countsByValue at which each value's cells start.
func firstCells(values []uint32, alphabet, chunks int) []int {
	starts := make([]int, alphabet)
	for _, v := range values {
		starts[v]++
	}
	at := 0
	for v, count := range starts {
		starts[v], at = at, at+count+chunks
	}
	return starts
}

// sortChunk fills a chunk's permutation by counting sort, and writes its counts to both
// tables. The chunk's cells start at bit at of countsByChunk.
func (b *builder) sortChunk(permutation, values []uint32, at int) {
	clear(b.next)
	for _, v := range values {
		b.next[v]++
	}
	var before uint32
	for v, count := range b.next {
		setBit(b.countsByChunk, at+v+int(before))
		setBit(b.countsByValue, b.nextCell[v])
		b.nextCell[v] += 1 + int(count)
		b.next[v], before = before, before+count
	}
	for i, v := range values {
		permutation[b.next[v]] = uint32(i)
		b.next[v]++
	}
}

// markCycles adds the marks and shortcuts of the chunk that starts at lo.
func (b *builder) markCycles(permutation []uint32, lo int) {
	unvisited, shortcutOf := b.unvisited[:len(permutation)], b.shortcutOf[:len(permutation)]
	copy(unvisited, permutation)
	for first := range uint32(len(permutation)) {
		shortcutOf[first] = first
	}
	for first := range uint32(len(permutation)) {
		mark, steps := first, 0
		for entry := first; unvisited[entry] != entry; steps++ {
			if steps == b.shortcutStep {
				shortcutOf[entry], mark, steps = mark, entry, 0
			}
			entry, unvisited[entry] = unvisited[entry], entry
		}
		if mark != first {
			shortcutOf[first] = mark
		}
	}
	for entry, back := range shortcutOf {
		if back != uint32(entry) {
			setBit(b.marks, lo+entry)
			b.shortcuts = append(b.shortcuts, back)
		}
	}
}
