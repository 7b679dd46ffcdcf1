package shard

import (
	"sort"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/alphabet"
)

// samples holds the suffix array and its inverse at every 2^shift-th position of
// the text: sample j is position j<<shift. One in 256 takes about 0.25 bits a character.
type samples struct {
	shift  int
	rows   packed.Array // the inverse: the row of each sample; empty if the shard has none
	trails packed.Array // by sample: the trail symbols before it, which are not bytes

	// The suffix array: the samples by rising row, each as sample<<bucketBits | the row's
	// low bits. The rows that share their high bits are a bucket.
	sorted  packed.Array
	buckets packed.Array // where the rows of each bucket start in sorted
}

const (
	// DefaultSampleShift is that of every shard of format version 1.
	DefaultSampleShift = 8
	maxSampleShift     = 12

	bucketBits = 10
	bucketMask = 1<<bucketBits - 1
)

func newSamples(text []byte, sa []uint32, a *alphabet.Alphabet, shift int) samples {
	step := 1 << shift
	count := (len(text) + step - 1) / step
	rows, trails := make([]uint32, count), make([]uint32, count)
	sorted, buckets := make([]uint64, 0, count), make([]uint32, len(sa)>>bucketBits+2)
	for row, at := range sa {
		if at&uint32(step-1) == 0 {
			rows[at>>shift] = uint32(row)
			sorted = append(sorted, uint64(at>>shift)<<bucketBits|uint64(row&bucketMask))
			buckets[row>>bucketBits+1]++
		}
	}
	for i := 1; i < len(buckets); i++ {
		buckets[i] += buckets[i-1]
	}
	for i := 1; i < count && a.First() > 1; i++ {
		trails[i] = trails[i-1]
		for _, symbol := range text[(i-1)*step : i*step] {
			if a.IsTrail(symbol) {
				trails[i]++
			}
		}
	}
	defer mem.Release(rows)
	defer mem.Release(trails)
	defer mem.Release(sorted)
	return samples{shift, packed.Pack(rows), packed.Pack(trails), packed.Pack(sorted), packed.Pack(buckets)}
}

// bytesBefore returns the number of bytes that start before a sample.
func (s *samples) bytesBefore(sample int) int { return sample<<s.shift - s.trails.Get(sample) }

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

// prefetchSamples starts the cache misses that looking for a sample in each of rows will take.
func (s *Shard) prefetchSamples(rows []int) {
	var room [maxChains]layout.Extent
	for i, row := range rows {
		start := s.samples.buckets.Get(row >> bucketBits)
		room[i] = s.samples.sorted.Extent(start, start+1<<bucketBits>>s.samples.shift)
	}
	kernel.Prefetch(room[:len(rows)])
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
	return samples{DefaultSampleShift, packed.Decode(r), packed.Decode(r), packed.Decode(r), packed.Decode(r)}
}
