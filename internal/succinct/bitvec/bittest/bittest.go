// Package bittest holds what the tests of bit vectors and wavelet trees share:
// inputs, naive answers and damage.
package bittest

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"
)

// A Shape says how likely bit i of n is to be set.
type Shape struct {
	Name   string
	Chance func(i, n int) float64
}

func even(chance float64) func(int, int) float64 { return func(int, int) float64 { return chance } }

func certainIf(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// Shapes cover even, sparse and uneven bits, for both ones and zeros.
var Shapes = []Shape{
	{"zeros", even(0)},
	{"ones", even(1)},
	{"random", even(0.5)},
	{"sparse", even(0.01)},
	{"dense", even(0.99)},
	{"rare ones", even(0.0001)},
	{"rare zeros", even(0.9999)},
	{"ones at the ends", func(i, n int) float64 { return certainIf(i == 0 || i == n-1) }},
	{"zeros at the ends", func(i, n int) float64 { return certainIf(i != 0 && i != n-1) }},
	{"short runs", func(i, _ int) float64 { return certainIf(i/150%2 == 0) }},
	{"long runs", func(i, _ int) float64 { return certainIf(i/70_001%2 == 0) }},
	{"bursts", func(i, _ int) float64 { return certainIf(i%17_000 < 300) / 2 }},
}

// Words returns n bits of the shape. The rest of the last word is random.
func (s Shape) Words(rng *rand.Rand, n int) []uint64 {
	words := make([]uint64, (n+63)/64)
	for i := range n {
		if rng.Float64() < s.Chance(i, n) {
			words[i/64] |= 1 << (i % 64)
		}
	}
	if n%64 != 0 {
		words[n/64] |= rng.Uint64() << (n % 64)
	}
	return words
}

// An Oracle holds every answer.
type Oracle struct {
	Ranks     [2][]int // Ranks[bit][i] is how often bit occurs before position i
	Positions [2][]int // Positions[bit][k] is where it occurs with k others before it
}

// NewOracle walks the first n bits of words.
func NewOracle(words []uint64, n int) *Oracle {
	var o Oracle
	for i := 0; ; i++ {
		for bit := range 2 {
			o.Ranks[bit] = append(o.Ranks[bit], len(o.Positions[bit]))
		}
		if i == n {
			return &o
		}
		bit := words[i/64] >> (i % 64) & 1
		o.Positions[bit] = append(o.Positions[bit], i)
	}
}

// Select returns Positions[bit][k], or -1.
func (o *Oracle) Select(bit, k int) int {
	if k < 0 || k >= len(o.Positions[bit]) {
		return -1
	}
	return o.Positions[bit][k]
}

// Damage overwrites about one in every so many elements with random or extreme numbers.
func Damage[T uint8 | uint16 | uint32 | uint64](rng *rand.Rand, s []T, every int) {
	for i := range s {
		if rng.IntN(every) == 0 {
			s[i] = [...]T{0, ^T(0), ^T(0) >> 1, s[i] + 1, s[i] - 100, T(rng.Uint64())}[rng.IntN(6)]
		}
	}
}

// PanicMessage returns what f panics with, or "" if it returns.
func PanicMessage(f func()) (message string) {
	defer func() {
		if p := recover(); p != nil {
			message = fmt.Sprint(p)
		}
	}()
	f()
	return ""
}

// Saved returns what s writes.
func Saved(tb testing.TB, s io.WriterTo) []byte {
	tb.Helper()
	var saved bytes.Buffer
	if n, err := s.WriteTo(&saved); err != nil || n != int64(saved.Len()) || n%8 != 0 {
		tb.Fatalf("WriteTo wrote %d bytes and returned %d, %v", saved.Len(), n, err)
	}
	return saved.Bytes()
}

// CheckSavedHash holds what s writes to the bytes that earlier releases wrote.
func CheckSavedHash(tb testing.TB, s io.WriterTo, want string) {
	tb.Helper()
	sum := sha256.Sum256(Saved(tb, s))
	if got := fmt.Sprintf("%x", sum[:8]); got != want {
		tb.Errorf("the saved bytes hash to %s, want %s; a new format needs a new version", got, want)
	}
}
