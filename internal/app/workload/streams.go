package workload

import (
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

func init() {
	register(
		Workload{"CountBlocks", Bytes, false, 8 << 20, countBlocks},
		Workload{"PopcountAnd", Bytes, false, 16 << 20, popcountAnd},
		Workload{"PopcountAndNot", Bytes, false, 16 << 20, popcountAndNot},
		Workload{"PopcountOr", Bytes, false, 16 << 20, popcountOr},
		Workload{"PopcountWords", Bytes, false, 16 << 20, popcountWords},
		Workload{"PopcountXor", Bytes, false, 16 << 20, popcountXor},
		Workload{"Split", Bytes, false, 2 << 20, split},
	)
}

// These workloads read the words in order, going on where the last round stopped.

// stream returns a round that hands the words to f, in pieces of at most so many bytes.
func stream(d *Data, bytes int, f func(piece []uint64, out *digest)) roundFunc {
	bytes = min(bytes, d.size())
	return func(round uint64, n int, out *digest) {
		pieces := uint64(n / bytes)
		for i := range pieces {
			f(sliceFor(d.words, round*pieces+i, bytes/8), out)
		}
	}
}

func popcountWords(d *Data) roundFunc {
	return stream(d, kernel.ChunkBytes, func(piece []uint64, out *digest) { record(out, kernel.PopcountWords(piece)) })
}

func popcountAnd(d *Data) roundFunc    { return streamPairs(d, kernel.PopcountAnd) }
func popcountAndNot(d *Data) roundFunc { return streamPairs(d, kernel.PopcountAndNot) }
func popcountOr(d *Data) roundFunc     { return streamPairs(d, kernel.PopcountOr) }
func popcountXor(d *Data) roundFunc    { return streamPairs(d, kernel.PopcountXor) }

// streamPairs gives the two halves of each piece to a kernel of two operands.
func streamPairs(d *Data, count func(a, b []uint64) int) roundFunc {
	return stream(d, 2*kernel.ChunkBytes, func(piece []uint64, out *digest) {
		record(out, count(piece[:len(piece)/2], piece[len(piece)/2:]))
	})
}

func countBlocks(d *Data) roundFunc {
	counts := make([]uint16, layout.SuperblockBlocks)
	return stream(d, layout.SuperblockBlocks*layout.BlockBits/8, func(piece []uint64, out *digest) {
		record(out, kernel.CountBlocks(&layout.BlocksToCount{Counts: counts, Words: piece}, 1))
		record(out, counts...)
	})
}

// split partitions the words, as 32-bit values, by one bit. It writes to scratch space, since the words are shared.
func split(d *Data) roundFunc {
	const most, shift = kernel.ChunkBytes / 4, 11
	s := layout.Split{Zeros: mem.Make[uint32](most), Ones: mem.Make[uint32](most), Words: mem.Make[uint64](most / 64)}
	return stream(d, kernel.ChunkBytes, func(piece []uint64, out *digest) {
		s.Values = unsafe.Slice((*uint32)(unsafe.Pointer(&piece[0])), 2*len(piece))
		ones := kernel.Split(&s, shift)
		record(out, s.Zeros[:len(s.Values)-ones]...)
		record(out, s.Ones[:ones]...)
		record(out, s.Words[:len(s.Values)/64]...)
	})
}
