package dropin_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/rank"
)

// This file has a minimal perfect hash after BBHash (Limasset and others, 2017). Each level has two bits
// for each key that reaches it. A key that has a bit to itself sets it, and the others go on to the next
// level. A key's number is the rank of its bit.

// slot returns a key's bit among the n of a level.
func slot(key uint64, level, n int) int {
	key += uint64(level) * 0x9e3779b97f4a7c15
	key = (key ^ key>>32) * 0xd6e8feb86659fd93
	high, _ := bits.Mul64((key^key>>32)*0xd6e8feb86659fd93, uint64(n))
	return int(high)
}

// hashLevels returns the words of each level, for distinct keys.
func hashLevels(keys []uint64) (levels [][]uint64) {
	for len(keys) > 0 {
		size := len(keys)/32 + 1
		taken, shared := make([]uint64, size), make([]uint64, size)
		for _, key := range keys {
			i := slot(key, len(levels), 64*size)
			shared[i/64] |= taken[i/64] & (1 << (i % 64))
			taken[i/64] |= 1 << (i % 64)
		}
		var rest []uint64
		for _, key := range keys {
			if i := slot(key, len(levels), 64*size); shared[i/64]>>(i%64)&1 != 0 {
				taken[i/64] &^= 1 << (i % 64)
				rest = append(rest, key)
			}
		}
		levels, keys = append(levels, taken), rest
	}
	return levels
}

// A plainLevel has a count for every 512 bits, as in the paper, since such a hash is chosen for its size.
type plainLevel struct {
	words  []uint64
	counts []uint32 // these include the levels before
}

// rank is inlined.
func (l *plainLevel) rank(i uint) int {
	ones := int(l.counts[i/512]) + bits.OnesCount64(l.words[i/64]&(1<<(i%64)-1))
	for _, word := range l.words[i/512*8 : i/64] {
		ones += bits.OnesCount64(word)
	}
	return ones
}

type plainHash []plainLevel

func newPlainHash(levels [][]uint64) (h plainHash) {
	ones := 0
	for _, words := range levels {
		l := plainLevel{words: words}
		for j, word := range words {
			if j%8 == 0 {
				l.counts = append(l.counts, uint32(ones))
			}
			ones += bits.OnesCount64(word)
		}
		h = append(h, l)
	}
	return h
}

// find returns a key's number.
func (h plainHash) find(key uint64) int {
	for level := range h {
		l := &h[level]
		if i := uint(slot(key, level, 64*len(l.words))); l.words[i/64]>>(i%64)&1 != 0 {
			return l.rank(i)
		}
	}
	return -1
}

type hashVector interface {
	*rank.Dense | *rank.Interleaved
}

type rankedLevel[V hashVector] struct {
	bits      V
	n, before int // its length, and the ones of the levels before
}

func rankLevels[V hashVector](levels [][]uint64, index func([]uint64, int) V) (ranked []rankedLevel[V]) {
	ones := 0
	for _, words := range levels {
		ranked = append(ranked, rankedLevel[V]{index(words, 64*len(words)), 64 * len(words), ones})
		for _, word := range words {
			ones += bits.OnesCount64(word)
		}
	}
	return ranked
}

type denseHash []rankedLevel[*rank.Dense]

func (h denseHash) find(key uint64) int {
	for level := range h {
		l := &h[level]
		if set, ones := l.bits.GetRank1(slot(key, level, l.n)); set {
			return l.before + ones
		}
	}
	return -1
}

type interleavedHash []rankedLevel[*rank.Interleaved]

func (h interleavedHash) find(key uint64) int {
	for level := range h {
		l := &h[level]
		if i := slot(key, level, l.n); l.bits.Get(i) {
			return l.before + l.bits.Rank1(i)
		}
	}
	return -1
}

func hashKeys(n int) []uint64 {
	rng, keys := rand.New(rand.NewPCG(5, 6)), make([]uint64, n)
	for i := range keys {
		keys[i] = rng.Uint64()
	}
	return keys
}

func newHashes(keys []uint64) (plainHash, denseHash, interleavedHash) {
	levels := hashLevels(keys)
	return newPlainHash(levels), rankLevels(levels, rank.NewDense), rankLevels(levels, rank.NewInterleaved)
}

func TestHashesAreMinimalAndPerfect(t *testing.T) {
	keys := hashKeys(20_000)
	plain, dense, interleaved := newHashes(keys)
	seen := make([]bool, len(keys))
	for _, key := range keys {
		number := plain.find(key)
		if dense.find(key) != number || interleaved.find(key) != number || seen[number] {
			t.Fatalf("key %d has numbers %d, %d and %d", key, number, dense.find(key), interleaved.find(key))
		}
		seen[number] = true
	}
}

func BenchmarkHash(b *testing.B) {
	for _, n := range []int{1_000_000, 100_000_000} {
		b.Run(fmt.Sprint("keys=", n), func(b *testing.B) {
			keys := hashKeys(n)
			plain, dense, interleaved := newHashes(keys)
			queries := keys[:min(n, 1<<21)]
			lookUp := func(find func(uint64) int) func() int {
				return func() (sum int) {
					for _, key := range queries {
						sum += find(key)
					}
					return sum
				}
			}
			takeTurns(b, "find", len(queries),
				contender{"plain", lookUp(plain.find)}, contender{"Dense", lookUp(dense.find)}, contender{"Interleaved", lookUp(interleaved.find)})
		})
	}
}
