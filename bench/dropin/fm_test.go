package dropin_test

import (
	"bytes"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/wavelet"
)

// This file has an FM-index that counts the occurrences of reads in a genome, on three
// occurrence tables: its author's own, a rank.Vector for each base, and wavelet.Bytes.

const bases = "ACGT"

// baseNumber gives each base its place in bases.
var baseNumber = [256]uint8{'C': 1, 'G': 2, 'T': 3}

// An fmIndex is what the three share: the number of rows, and the C array by base.
type fmIndex struct {
	rows   int
	starts [256]int
}

func newFMIndex(bwt []byte) fmIndex {
	x := fmIndex{rows: len(bwt)}
	start := 1 // the row of $
	for _, base := range []byte(bases) {
		x.starts[base] = start
		start += bytes.Count(bwt, []byte{base})
	}
	return x
}

// A plainFM is the index in plain Go, laid out as fast read aligners do it: for every 64
// rows, each base has a word of bits beside its count. That takes 6 bits a base.
type plainFM struct {
	fmIndex
	checkpoints []checkpoint
}

type checkpoint struct {
	counts [4]uint32
	bits   [4]uint64
}

func newPlainFM(bwt []byte) *plainFM {
	x := &plainFM{newFMIndex(bwt), make([]checkpoint, len(bwt)/64+1)}
	var counts [4]uint32
	for i := range x.checkpoints {
		c := &x.checkpoints[i]
		c.counts = counts
		for j, base := range bwt[64*i : min(64*i+64, len(bwt))] {
			if base != '$' {
				c.bits[baseNumber[base]] |= 1 << j
				counts[baseNumber[base]]++
			}
		}
	}
	return x
}

// rank is inlined.
func (x *plainFM) rank(number uint8, row int) int {
	c := &x.checkpoints[uint(row)/64]
	return int(c.counts[number%4]) + bits.OnesCount64(c.bits[number%4]&(1<<(uint(row)%64)-1))
}

func (x *plainFM) count(read []byte) int {
	lo, hi := 0, x.rows
	for i := len(read) - 1; i >= 0 && lo < hi; i-- {
		number, start := baseNumber[read[i]], x.starts[read[i]]
		lo, hi = start+x.rank(number, lo), start+x.rank(number, hi)
	}
	return hi - lo
}

func (x *plainFM) rankPairs(values []byte, lo, hi []int) {
	for j, base := range values {
		lo[j], hi[j] = x.rank(baseNumber[base], lo[j]), x.rank(baseNumber[base], hi[j])
	}
}

// A vectorsFM has a rank.Vector for each base.
type vectorsFM struct {
	fmIndex
	vectors [4]*rank.Vector
}

func newVectorsFM(plain *plainFM) *vectorsFM {
	x := &vectorsFM{fmIndex: plain.fmIndex}
	for number := range x.vectors {
		words := make([]uint64, len(plain.checkpoints))
		for i := range words {
			words[i] = plain.checkpoints[i].bits[number]
		}
		x.vectors[number] = rank.New(words, x.rows)
	}
	return x
}

func (x *vectorsFM) count(read []byte) int {
	lo, hi := 0, x.rows
	for i := len(read) - 1; i >= 0 && lo < hi; i-- {
		v, start := x.vectors[baseNumber[read[i]]%4], x.starts[read[i]]
		lo, hi = start+v.Rank1(lo), start+v.Rank1(hi)
	}
	return hi - lo
}

// A bytesFM has wavelet.Bytes in place of the checkpoints.
type bytesFM struct {
	fmIndex
	bwt *wavelet.Bytes
}

func (x *bytesFM) count(read []byte) int {
	lo, hi := 0, x.rows
	for i := len(read) - 1; i >= 0 && lo < hi; i-- {
		lo, hi = x.bwt.RankPair(read[i], lo, hi)
		lo, hi = lo+x.starts[read[i]], hi+x.starts[read[i]]
	}
	return hi - lo
}

func (x *bytesFM) rankPairs(values []byte, lo, hi []int) { x.bwt.RankPairBatch(lo, hi, values, lo, hi) }

// countTogether returns the sum of the counts of reads of one length, which it searches 64 at
// a time. rankPairs replaces both ends of each interval by their ranks.
func (x *fmIndex) countTogether(reads [][]byte, rankPairs func(values []byte, lo, hi []int)) (sum int) {
	const together = 64
	values, lo, hi := make([]byte, together), make([]int, together), make([]int, together)
	for batch := range slices.Chunk(reads, together) {
		values, lo, hi := values[:len(batch)], lo[:len(batch)], hi[:len(batch)]
		for j := range batch {
			lo[j], hi[j] = 0, x.rows
		}
		for i := len(batch[0]) - 1; i >= 0; i-- {
			for j, read := range batch {
				values[j] = read[i]
			}
			rankPairs(values, lo, hi)
			for j, base := range values {
				lo[j], hi[j] = lo[j]+x.starts[base], hi[j]+x.starts[base]
			}
		}
		for j := range batch {
			sum += hi[j] - lo[j]
		}
	}
	return sum
}

// A readCounter is one way to search. It returns the sum of the counts.
type readCounter struct {
	name, peer string // peer is the way that it is compared with
	sum        func(reads [][]byte) int
}

// readCounters returns each way to search a BWT. The first is plain's own.
func readCounters(plain *plainFM, bwt *wavelet.Bytes) []readCounter {
	oneByOne := func(count func([]byte) int) func([][]byte) int {
		return func(reads [][]byte) (sum int) {
			for _, read := range reads {
				sum += count(read)
			}
			return sum
		}
	}
	swapped := &bytesFM{plain.fmIndex, bwt}
	return []readCounter{
		{"plain", "", oneByOne(plain.count)},
		{"Vector", "plain", oneByOne(newVectorsFM(plain).count)},
		{"RankPair", "plain", oneByOne(swapped.count)},
		{"plain-together", "plain", func(reads [][]byte) int { return plain.countTogether(reads, plain.rankPairs) }},
		{"RankPairBatch", "plain-together", func(reads [][]byte) int { return swapped.countTogether(reads, swapped.rankPairs) }},
	}
}

func randomBases(rng *rand.Rand, n int) []byte {
	text := make([]byte, n)
	for chunk := range slices.Chunk(text, 32) {
		random := rng.Uint64()
		for i := range chunk {
			chunk[i] = bases[random>>(2*i)%4]
		}
	}
	return text
}

func TestFMIndexesCountAsAScanDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	genome := append(randomBases(rng, 3000), '$')
	suffixes := make([]int, len(genome))
	for i := range suffixes {
		suffixes[i] = i
	}
	slices.SortFunc(suffixes, func(a, b int) int { return bytes.Compare(genome[a:], genome[b:]) })
	var bwt []byte
	for _, at := range suffixes {
		bwt = append(bwt, genome[(at+len(genome)-1)%len(genome)])
	}
	reads, want := slices.Collect(slices.Chunk(randomBases(rng, 5*200), 5)), 0
	for _, read := range reads {
		for at := range genome {
			if bytes.HasPrefix(genome[at:], read) {
				want++
			}
		}
	}
	for _, c := range readCounters(newPlainFM(bwt), wavelet.NewBytes(bwt)) {
		if got := c.sum(reads); got != want {
			t.Errorf("%s counts %d occurrences, want %d", c.name, got, want)
		}
	}
}

// readsOf returns reads that occur, each spelled by LF steps from a random row.
func readsOf(rng *rand.Rand, x *plainFM, bwt []byte, n, length int) (reads [][]byte) {
	for read := range slices.Chunk(make([]byte, n*length), length) {
		for i, row := length, rng.IntN(x.rows); i > 0; {
			if bwt[row] == '$' {
				i, row = length, rng.IntN(x.rows)
				continue
			}
			i--
			read[i], row = bwt[row], x.starts[bwt[row]]+x.rank(baseNumber[bwt[row]], row)
		}
		reads = append(reads, read)
	}
	return reads
}

// BenchmarkFMIndex reports the nanoseconds of a backward step in each way's fastest round. The
// sizes are one that fits the second-level cache, a bacterium's, 2^24, and a hundred bacteria's.
// Random bases stand in for the BWT, which saves sorting the suffixes.
func BenchmarkFMIndex(b *testing.B) {
	const readsInRound, readLen, sets = 4096, 32, 16
	for _, n := range []int{500_000, 4_600_000, 1 << 24, 460_000_000} {
		b.Run(fmt.Sprint("bases=", n, "/step"), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			bwt := randomBases(rng, n)
			bwt[n/3] = '$'
			plain, table := newPlainFM(bwt), wavelet.NewBytes(bwt)
			counters, reads := readCounters(plain, table), readsOf(rng, plain, bwt, sets*readsInRound, readLen)
			fastest, turn := slices.Repeat([]float64{math.Inf(1)}, len(counters)), 0
			for b.Loop() {
				for i, c := range counters {
					// Each way first gets its own table back into the cache, with other reads.
					for timed := range 2 {
						turn++
						nanos := measure.Nanos(func() { c.sum(reads[turn%sets*readsInRound:][:readsInRound]) })
						if timed == 1 {
							fastest[i] = min(fastest[i], nanos/(readsInRound*readLen))
						}
					}
				}
			}
			for i, c := range counters {
				b.ReportMetric(fastest[i], c.name+"-ns")
				if i > 0 {
					b.ReportMetric(fastest[slices.IndexFunc(counters, func(peer readCounter) bool { return peer.name == c.peer })]/fastest[i], c.name+"-speedup")
				}
			}
			b.ReportMetric(8*float64(table.Size())/float64(n), "bits/base")
			b.ReportMetric(0, "ns/op")
		})
	}
}
