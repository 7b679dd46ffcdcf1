package bittest

import (
	"math/rand/v2"
	"slices"
)

// A Shape is a named kind of input. The same n always gives the same bits.
type Shape struct {
	Name string
	Bits func(n int) []bool
}

// Shapes are the inputs that every bit vector is tried on: even, uneven and
// repetitive bits, with either ones or zeros in the minority.
var Shapes = []Shape{
	{"zeros", Random(0)},
	{"ones", Random(1)},
	{"random", Random(0.5)},
	{"sparse", Random(0.01)},
	{"dense", Random(0.99)},
	{"rare ones", Random(0.0001)},
	{"rare zeros", Random(0.9999)},
	{"ones at the ends", onesWhere(func(i, n int) bool { return i == 0 || i == n-1 })},
	{"zeros at the ends", onesWhere(func(i, n int) bool { return i != 0 && i != n-1 })},
	{"short runs", onesWhere(func(i, _ int) bool { return i/150%2 == 0 })},
	{"long runs", onesWhere(func(i, _ int) bool { return i/70_001%2 == 0 })},
	{"patchy", Patchy},
	{"repetitive", Repetitive},
	{"bursts", bursts},
}

// ShapeNamed returns the one of Shapes that has the name. It panics if none has.
func ShapeNamed(name string) Shape {
	return Shapes[slices.IndexFunc(Shapes, func(s Shape) bool { return s.Name == name })]
}

// Words returns n bits of the shape, packed by [Words].
func (s Shape) Words(n int) []uint64 { return Words(s.Bits(n)) }

func onesWhere(isOne func(i, n int) bool) func(n int) []bool {
	return func(n int) []bool {
		bits := make([]bool, n)
		for i := range bits {
			bits[i] = isOne(i, n)
		}
		return bits
	}
}

// bursts has 300 random bits in every 17,000, and zeros between them.
func bursts(n int) []bool {
	rng := seeded(n)
	return onesWhere(func(i, _ int) bool { return i%17_000 < 300 && rng.IntN(2) == 0 })(n)
}

// The hashes of saved RRR and Re-Pair vectors are taken on what Random, Patchy and
// Repetitive return, so these must keep giving the same bits.

func seeded(n int) *rand.Rand { return rand.New(rand.NewPCG(1, uint64(n))) }

// Random sets each bit with the given chance.
func Random(density float64) func(n int) []bool {
	return func(n int) []bool {
		bits, rng := make([]bool, n), seeded(n)
		for i := range bits {
			bits[i] = rng.Float64() < density
		}
		return bits
	}
}

// Patchy has stretches of every length and density, empty and full ones included.
func Patchy(n int) []bool {
	bits, rng := make([]bool, 0, n), seeded(n)
	for len(bits) < n {
		density := 2*rng.Float64() - 0.5
		for range min(1+rng.IntN(2<<rng.IntN(17)), n-len(bits)) {
			bits = append(bits, rng.Float64() < density)
		}
	}
	return bits
}

// Repetitive starts with 2000 random bits, and goes on with unaligned copies of
// earlier stretches, each followed by a fresh bit.
func Repetitive(n int) []bool {
	bits, rng := Random(0.5)(min(n, 2000)), seeded(n)
	for len(bits) < n {
		from := bits[rng.IntN(len(bits)):]
		bits = append(append(bits, from[:min(rng.IntN(6000), len(from))]...), rng.IntN(2) == 0)
	}
	return bits[:n]
}

// Words packs bits. The rest of the last word is set, which a vector must ignore.
func Words(bits []bool) []uint64 {
	words := make([]uint64, (len(bits)+63)/64)
	for i := range 64 * len(words) {
		if i >= len(bits) || bits[i] {
			words[i/64] |= 1 << (i % 64)
		}
	}
	return words
}
