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
	shift := packed.Width(alphabet - 1)
	chunks := n>>shift + 1
	unaryLen := n + chunks*alphabet + 1
	b := builder{
		stride:  stride(uint(shift)),
		byValue: mem.Make[uint64](unaryLen/64 + 1),
		byChunk: mem.Make[uint64](unaryLen/64 + 1),
		marks:   mem.Make[uint64](n/64 + 1),
		inRow:   rowStarts(values, alphabet, chunks),
		next:    make([]uint32, alphabet),
		links:   make([]uint32, min(n, 1<<shift)),
		backs:   make([]uint32, min(n, 1<<shift)),
	}
	order := mem.Make[uint32](n)
	defer mem.Release(order)
	for chunk := range chunks {
		lo := chunk << shift
		if lo%(1<<16) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		hi := min(lo+1<<shift, n)
		b.sortChunk(order[lo:hi], values[lo:hi], lo+chunk*alphabet)
		b.markCycles(order[lo:hi], lo)
	}
	return &Sequence{
		alphabet:  alphabet,
		byValue:   newUnary(b.byValue, unaryLen),
		byChunk:   newUnary(b.byChunk, unaryLen),
		order:     packed.PackLow(order, shift),
		marks:     bitvec.New(b.marks, n),
		shortcuts: packed.PackLow(b.shortcuts, shift),
	}, nil
}

type builder struct {
	stride                  int
	byValue, byChunk, marks []uint64
	shortcuts               []uint32
	inRow                   []int // where each value's next cell goes in byValue

	next, links, backs []uint32 // scratch for one chunk
}

func rowStarts(values []uint32, alphabet, chunks int) []int {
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

// sortChunk fills order by counting, and writes the counts to both tables: from bit at in byChunk.
func (b *builder) sortChunk(order, values []uint32, at int) {
	clear(b.next)
	for _, v := range values {
		b.next[v]++
	}
	var before uint32
	for v, count := range b.next {
		setBit(b.byChunk, at+v+int(before))
		setBit(b.byValue, b.inRow[v])
		b.inRow[v] += 1 + int(count)
		b.next[v], before = before, before+count
	}
	for i, v := range values {
		order[b.next[v]] = uint32(i)
		b.next[v]++
	}
}

// markCycles adds the marks and shortcuts of the chunk that starts at lo.
func (b *builder) markCycles(order []uint32, lo int) {
	// An entry that has been visited links to itself, and one without a mark leads back to itself.
	links, backs := b.links[:len(order)], b.backs[:len(order)]
	copy(links, order)
	for first := range uint32(len(order)) {
		backs[first] = first
	}
	for first := range uint32(len(order)) {
		mark, steps := first, 0
		for entry := first; links[entry] != entry; steps++ {
			if steps == b.stride {
				backs[entry], mark, steps = mark, entry, 0
			}
			entry, links[entry] = links[entry], entry
		}
		if mark != first {
			backs[first] = mark
		}
	}
	for entry, back := range backs {
		if back != uint32(entry) {
			setBit(b.marks, lo+entry)
			b.shortcuts = append(b.shortcuts, back)
		}
	}
}
