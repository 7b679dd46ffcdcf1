package huffbwt

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// Build indexes a BWT whose symbols are all less than symbols. It reorders bwt, and
// needs as much memory again.
func Build(ctx context.Context, bwt []byte, symbols int) (*Index, error) {
	makeLevel, err := wavematrix.Alpha(ctx, 0, wavematrix.Plain)
	if err != nil {
		return nil, err
	}
	x := &Index{cArray: newCArray(bwt, symbols)}
	x.shape = newShape(x.cArray)
	x.bits = make([]wavematrix.Level, len(x.children))
	return x, x.eachNode(ctx, bwt, func(node, depth int, words []uint64, n int) (err error) {
		x.bits[node], err = makeLevel(depth, words, n)
		return err
	})
}

func newCArray(bwt []byte, symbols int) []uint32 {
	cArray := make([]uint32, symbols+1)
	for _, symbol := range bwt {
		cArray[int(symbol)+1]++
	}
	for symbol := range symbols {
		cArray[symbol+1] += cArray[symbol]
	}
	return cArray
}

// eachNode calls visit with the n bits of each node of the wavelet tree of bwt, which it reorders.
func (s *shape) eachNode(ctx context.Context, bwt []byte, visit func(node, depth int, words []uint64, n int) error) error {
	spare := mem.Make[byte](len(bwt))
	defer mem.Release(spare)

	// A task is the symbols that pass through one node. A parent comes first, and fills in those of its children.
	type task struct {
		symbols []byte
		depth   int
	}
	tasks := make([]task, len(s.children))
	tasks[root].symbols = bwt
	for node := range tasks {
		t := tasks[node]
		words, zeros, err := s.split(ctx, t.symbols, spare, t.depth)
		if err == nil {
			err = visit(node, t.depth, words, len(t.symbols))
		}
		if err != nil {
			return err
		}
		for bit, own := range [2][]byte{t.symbols[:zeros], t.symbols[zeros:]} {
			if child := s.children[node][bit]; child >= 0 {
				tasks[child] = task{own, t.depth + 1}
			}
		}
	}
	return nil
}

// split partitions symbols stably by bit depth of their codes, zeros first. It returns the
// node's bit vector, which has those bits in the order before the partition.
func (s *shape) split(ctx context.Context, symbols, spare []byte, depth int) (words []uint64, zeros int, err error) {
	var bitOf [256]uint8
	for symbol, code := range s.codes {
		bitOf[symbol] = uint8(code >> depth & 1)
	}
	words = mem.Make[uint64]((len(symbols) + 63) / 64)
	ones := 0
	err = parallel.ForWorkers(ctx, 1, len(words), 1<<12, func(_, lo, hi int) {
		for w := lo; w < hi; w++ {
			word, start, onesSoFar := uint64(0), 64*w, ones
			for i, symbol := range symbols[start:min(start+64, len(symbols))] {
				// Write to both sides, to avoid a branch: only the side that the symbol belongs to advances.
				symbols[start+i-onesSoFar], spare[onesSoFar] = symbol, symbol
				word |= uint64(bitOf[symbol]) << (i % 64)
				onesSoFar += int(bitOf[symbol])
			}
			words[w], ones = word, onesSoFar
		}
	})
	zeros = len(symbols) - ones
	copy(symbols[zeros:], spare)
	return words, zeros, err
}
