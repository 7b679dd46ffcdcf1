package shard

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// Overwriting bytes of a file seldom changes the width or length of an array and leaves it valid.
func TestReadingSurvivesArraysOfAnyShape(t *testing.T) {
	eachShard(t, func(t *testing.T, intact *Shard, texts [][]byte, rng *rand.Rand) {
		for range 12 {
			s := *intact
			arrays := []*packed.Array{&s.starts, &s.lineFeeds, &s.samples.rows, &s.samples.trails, &s.samples.sorted, &s.samples.buckets}
			for range 2 {
				a := arrays[rng.IntN(len(arrays))]
				values, shift := make([]uint64, a.Len()), rng.IntN(2)*rng.IntN(64)+64-packed.MaxWidth
				for i := range values {
					if values[i] = a.Uint64(i); rng.IntN(2) == 0 {
						values[i] = rng.Uint64() >> shift
					}
				}
				*a = packed.Pack(values)
			}
			for doc := range 5 {
				size := s.DocumentSize(doc)
				if got := s.Extract(doc, 0, size); len(got) != size {
					t.Fatalf("%d bytes of %d", len(got), size)
				}
				offset := rng.IntN(size + 1)
				if line, start := s.Line(doc, offset); line < 0 || line > offset || start < 0 || start > offset {
					t.Fatalf("byte %d is on line %d, from %d", offset, line, start)
				}
				s.Locate(texts[1][doc:doc+2], doc, 3)
			}
		}
	})
}

// A damaged sample's number can overflow when it is shifted to a position.
func TestNothingIsReadBeforeANegativePosition(t *testing.T) {
	eachShard(t, func(t *testing.T, s *Shard, _ [][]byte, _ *rand.Rand) {
		if symbols := s.readSymbols(&reader{position: math.MinInt}, 5); len(symbols) > 0 {
			t.Errorf("read %v", symbols)
		}
	})
}
