// Package compressedtest compares the compressed bit vectors with a naive oracle.
package compressedtest

import "math/rand/v2"

// A Shape makes n bits of one character.
type Shape func(n int) []bool

// Shapes are the inputs that every vector is tried on.
var Shapes = map[string]Shape{
	"zeros":      Random(0),
	"ones":       Random(1),
	"random":     Random(0.5),
	"sparse":     Random(0.01),
	"dense":      Random(0.97),
	"patchy":     Patchy,
	"repetitive": Repetitive,
}

func seeded(n int) *rand.Rand { return rand.New(rand.NewPCG(1, uint64(n))) }

// Random sets each bit with the given chance.
func Random(density float64) Shape {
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
