package corpus

import (
	"bytes"
	"math/rand/v2"
	"slices"
)

// dna is 20 MB of ACGT: 200 families of 10 strains that differ in one base in a hundred.
func dna(add func([]byte)) error {
	rng, strain := rand.New(rand.NewPCG(1, 1)), make([]byte, 10_000)
	for i := range 2000 {
		for at := range strain {
			if i%10 == 0 || rng.IntN(100) == 0 {
				strain[at] = "ACGT"[rng.IntN(4)]
			}
		}
		add(strain)
	}
	return nil
}

// hugeDocuments is the first 30 MB of Go's source, as ten documents.
func hugeDocuments(add func([]byte)) error {
	const size = 3_000_000
	var all []byte
	err := goSource(func(text []byte) { all = append(all, text...) })
	for text := range slices.Chunk(all[:min(len(all), 10*size)], size) {
		add(text)
	}
	return err
}

// tinyDocuments is the first million lines of Go's source.
func tinyDocuments(add func([]byte)) error {
	left := 1_000_000
	return goSource(func(text []byte) {
		for line := range bytes.Lines(text) {
			if left--; left >= 0 {
				add(line)
			}
		}
	})
}
