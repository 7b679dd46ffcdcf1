package huffman

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

func zipf(n int) []int {
	counts := make([]int, n)
	for i, place := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
		counts[i] = n / 2 / (place + 1) // half never occur
	}
	return counts
}

// fibonacci counts make the deepest Huffman tree.
func fibonacci(n int) []int {
	counts := []int{1, 1}
	for len(counts) < n {
		counts = append(counts, counts[len(counts)-1]+counts[len(counts)-2])
	}
	return counts
}

func TestSymbolsComeBackNearTheEntropy(t *testing.T) {
	large := 2_000_000
	if testing.Short() {
		large = 20_000
	}
	for _, counts := range [][]int{nil, {0, 0}, {0, 0, 5}, {1, 9}, slices.Repeat([]int{3}, 4096), fibonacci(44), zipf(300), zipf(large)} {
		e := NewEncoder(counts)
		var w packed.Writer
		w.Put(5, 3)
		var symbols []int
		var total float64
		for s, count := range counts {
			if count > 0 {
				e.Put(&w, s)
				symbols, total = append(symbols, s), total+float64(count)
			}
		}
		end, data, code := w.Len(), w.Finish(), codectest.Reload(t, e.Code(), Decode)
		at, excess := uint64(3), 0.0
		for _, want := range symbols {
			got, next := code.Read(data, at)
			if got != want || next-at > MaxLength {
				t.Fatalf("read %d in %d bits, want %d of %d", got, next-at, want, len(counts))
			}
			p := float64(counts[want]) / total
			at, excess = next, excess+p*(float64(next-at)+math.Log2(p))
		}
		// Gallager's bound on the redundancy of a Huffman code.
		if at != end || len(symbols) > 0 && excess > float64(slices.Max(counts))/total+0.087 {
			t.Errorf("%d symbols: read %d of %d bits, %.3f a symbol above the entropy", len(counts), at, end, excess)
		}
	}
}

// cheapest tries every assignment of lengths that fits in room, of 1<<limit.
func cheapest(weights []uint64, limit, room int) uint64 {
	if len(weights) == 0 {
		return 0
	}
	best := uint64(1 << 40)
	for l := limit; l > 0 && 1<<(limit-l) <= room; l-- {
		best = min(best, uint64(l)*weights[0]+cheapest(weights[1:], limit, room-1<<(limit-l)))
	}
	return best
}

func TestLimitedLengthsAreOptimal(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		weights, limit := make([]uint64, 2+rng.IntN(6)), 3+rng.IntN(3)
		for i := range weights {
			weights[i] = 1 + rng.Uint64N(1<<rng.IntN(12))
		}
		slices.Sort(weights)
		var cost uint64
		rest, room := weights, 1<<MaxLength-uint64(0)
		for l, count := range lengthCounts(weights, limit) {
			for range count {
				cost, room, rest = cost+uint64(l)*rest[len(rest)-1], room-1<<(MaxLength-l), rest[:len(rest)-1]
			}
		}
		if want := cheapest(weights, limit, 1<<limit); cost != want || room != 0 {
			t.Fatalf("%v within %d bits costs %d and leaves %d, want %d and 0", weights, limit, cost, room, want)
		}
	}
}

func TestSymbolWithoutCodePanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	NewEncoder([]int{1, 0, 1}).Put(new(packed.Writer), 1)
}

func TestDamaged(t *testing.T) {
	data := make([]byte, 300)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	codectest.Damage(t, NewEncoder(zipf(1000)).Code(), Decode, func(c *Code) {
		for at := uint64(0); at < 2500; at += 3 {
			if _, next := c.Read(data, at); next-at > MaxLength {
				t.Fatalf("a symbol runs from %d to %d", at, next)
			}
		}
	})
}
