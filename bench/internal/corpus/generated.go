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

// shortDocuments is the start of Go's source, cut into half a million documents of 3 bytes. That is less
// than Small's sample step.
func shortDocuments(add func([]byte)) error {
	left := 500_000
	return goSource(func(text []byte) {
		for piece := range slices.Chunk(text[:min(len(text), 3*left)], 3) {
			add(piece)
			left--
		}
	})
}

// genomes is 10 MB of ACGT: 200 copies of one genome, each changed in one base in a thousand.
func genomes(add func([]byte)) error {
	rng, genome := rand.New(rand.NewPCG(1, 1)), make([]byte, 50_000)
	for at := range genome {
		genome[at] = "ACGT"[rng.IntN(4)]
	}
	for range 200 {
		strain := bytes.Clone(genome)
		for range len(genome) / 1000 {
			strain[rng.IntN(len(strain))] = "ACGT"[rng.IntN(4)]
		}
		add(strain)
	}
	return nil
}

// runs is 5 MB of one byte, in 2,000 documents of random lengths.
func runs(add func([]byte)) error {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		add(bytes.Repeat([]byte("a"), 1+rng.IntN(5000)))
	}
	return nil
}
