package huffbwt

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
)

// Build indexes a transform whose symbols are all less than symbols. It reorders
// bwt, and needs as much memory again.
func Build(ctx context.Context, bwt []byte, symbols int) (*Index, error) {
	makeLevel, err := matrix.Alpha(ctx, 0, matrix.Plain)
	if err != nil {
		return nil, err
	}
	x := &Index{starts: make([]uint32, symbols+1)}
	for _, symbol := range bwt {
		x.starts[int(symbol)+1]++
	}
	for symbol := range symbols {
		x.starts[symbol+1] += x.starts[symbol]
	}
	x.shape = newShape(x.starts)
	x.bits = make([]matrix.Level, len(x.children))
	spare := mem.Make[byte](len(bwt))
	defer mem.Release(spare)

	type task struct {
		symbols []byte
		depth   int
	}
	tasks := make([]task, len(x.children))
	tasks[root].symbols = bwt
	for node := range tasks {
		t := tasks[node]
		words, zeros, err := x.split(ctx, t.symbols, spare, t.depth)
		if err == nil {
			x.bits[node], err = makeLevel(t.depth, words, len(t.symbols))
		}
		if err != nil {
			return nil, err
		}
		for bit, own := range [2][]byte{t.symbols[:zeros], t.symbols[zeros:]} {
			if child := x.children[node][bit]; child >= 0 {
				tasks[child] = task{own, t.depth + 1}
			}
		}
	}
	return x, nil
}

// split sorts symbols stably by one bit of their codes, and returns that bit of each in their old order.
func (s *shape) split(ctx context.Context, symbols, spare []byte, depth int) (words []uint64, zeros int, err error) {
	var bitOf [256]uint8
	for symbol, code := range s.codes {
		bitOf[symbol] = uint8(code >> depth & 1)
	}
	words = mem.Make[uint64]((len(symbols) + 63) / 64)
	ones := 0
	err = parallel.ForWorkers(ctx, 1, len(words), 1<<12, func(_, lo, hi int) {
		for w := lo; w < hi; w++ {
			word, start, seen := uint64(0), 64*w, ones
			for i, symbol := range symbols[start:min(start+64, len(symbols))] {
				symbols[start+i-seen], spare[seen] = symbol, symbol
				word |= uint64(bitOf[symbol]) << (i % 64)
				seen += int(bitOf[symbol])
			}
			words[w], ones = word, seen
		}
	})
	zeros = len(symbols) - ones
	copy(symbols[zeros:], spare)
	return words, zeros, err
}
