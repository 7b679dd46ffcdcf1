package shard

import (
	"sort"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/alphabet"
)

// samples holds the suffix array and its inverse at every sampleStep-th position of
// the text, in about 0.25 bits a character. Sample j is position j×sampleStep.
type samples struct {
	rows   packed.Array // the inverse: the row of each sample; empty if the shard has none
	trails packed.Array // by sample: the trail symbols before it, which are not bytes

	// The suffix array: the samples by rising row, each as sample<<bucketBits | the row's
	// low bits. The rows that share their high bits are a bucket.
	sorted  packed.Array
	buckets packed.Array // where the rows of each bucket start in sorted
}

const (
	sampleStep = 256
	bucketBits = 10
	bucketMask = 1<<bucketBits - 1
)

func newSamples(text []byte, sa []uint32, a *alphabet.Alphabet) samples {
	count := (len(text) + sampleStep - 1) / sampleStep
	rows, trails := make([]uint32, count), make([]uint32, count)
	sorted, buckets := make([]uint64, 0, count), make([]uint32, len(sa)>>bucketBits+2)
	for row, at := range sa {
		if at%sampleStep == 0 {
			rows[at/sampleStep] = uint32(row)
			sorted = append(sorted, uint64(at/sampleStep)<<bucketBits|uint64(row&bucketMask))
			buckets[row>>bucketBits+1]++
		}
	}
	for i := 1; i < len(buckets); i++ {
		buckets[i] += buckets[i-1]
	}
	for i := 1; i < count && a.First() > 1; i++ {
		trails[i] = trails[i-1]
		for _, symbol := range text[(i-1)*sampleStep : i*sampleStep] {
			if a.IsTrail(symbol) {
				trails[i]++
			}
		}
	}
	return samples{packed.Pack(rows), packed.Pack(trails), packed.Pack(sorted), packed.Pack(buckets)}
}

// bytesBefore returns the number of bytes that start before a sample.
func (s *samples) bytesBefore(sample int) int { return sample*sampleStep - s.trails.Get(sample) }

// after returns the first sample with at least offset bytes before it, or the number of samples.
func (s *samples) after(offset int) int {
	return sort.Search(s.rows.Len(), func(sample int) bool { return s.bytesBefore(sample) >= offset })
}

// at returns the sample in row, if there is one.
func (s *samples) at(row int) (sample int, ok bool) {
	start := s.buckets.Get(row >> bucketBits)
	for i := range min(s.buckets.Get(row>>bucketBits+1)-start, 1<<bucketBits) {
		if entry := s.sorted.Uint64(start + i); int(entry&bucketMask) == row&bucketMask {
			return int(entry >> bucketBits), true
		}
	}
	return 0, false
}

func (s *samples) equal(other samples) bool {
	return s.rows.Equal(&other.rows) && s.trails.Equal(&other.trails) && s.sorted.Equal(&other.sorted) && s.buckets.Equal(&other.buckets)
}

func (s *samples) Encode(w *codec.Writer) {
	for _, a := range []*packed.Array{&s.rows, &s.trails, &s.sorted, &s.buckets} {
		a.Encode(w)
	}
}

func decodeSamples(r *codec.Reader) samples {
	return samples{packed.Decode(r), packed.Decode(r), packed.Decode(r), packed.Decode(r)}
}
