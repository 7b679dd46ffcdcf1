package docarray

import (
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// BatchSize is how many queries go down the levels together, so that their cache misses overlap.
const BatchSize = 16

// An interval is a range of rows on its way down the wavelet matrix, with the ones
// before either end on the current level.
type interval struct{ lo, hi, onesLo, onesHi int }

func fill(intervals []interval, lo, hi int) []interval {
	for i := range intervals {
		intervals[i] = interval{lo: lo, hi: hi}
	}
	return intervals
}

// rankAll ranks both ends of each interval, and returns the number of zeros in the level.
func rankAll(intervals []interval, level wavematrix.Level) int {
	for i := range intervals {
		v := &intervals[i]
		v.onesLo, v.onesHi = level.Rank1(v.lo), level.Rank1(v.hi)
	}
	return level.Len() - level.Ones()
}

// follow moves v to its child for that bit, without a branch, which would be mispredicted half the time.
func (v *interval) follow(bit, zeros, rows int) {
	v.hi = int(min(uint((v.hi-v.onesHi)&(bit-1)|(zeros+v.onesHi)&-bit), uint(rows)))
	v.lo = int(min(uint((v.lo-v.onesLo)&(bit-1)|(zeros+v.onesLo)&-bit), uint(v.hi)))
}

// AddCounts adds to each key the Count of its document.
func (a *Array) AddCounts(keys []tally.Key, lo, hi int) {
	var room [BatchSize]interval
	for batch := range slices.Chunk(keys, BatchSize) {
		intervals := fill(room[:len(batch)], lo, hi)
		for depth, level := range a.Levels {
			zeros, shift := rankAll(intervals, level), a.Bits()-1-depth
			for i, key := range batch {
				intervals[i].follow(int(key.Doc()>>shift&1), zeros, a.Len)
			}
			if !slices.ContainsFunc(intervals, func(v interval) bool { return v.lo < v.hi }) {
				break
			}
		}
		for i, key := range batch {
			batch[i] = key.Plus(uint32(a.CountLeaves(key.Doc(), intervals[i].lo, intervals[i].hi)))
		}
	}
}

// A Quantile is the result of a range quantile query: if some rows were sorted by
// document, Doc would take the positions from Lo to Hi-1.
type Quantile struct {
	Doc    uint32
	Lo, Hi int
}

// Quantiles answers at most BatchSize queries on rows lo to hi-1. Each gives a position
// in its Lo, and gets the document there. The array must have no leaves.
func (a *Array) Quantiles(quantiles []Quantile, lo, hi int) {
	var room [BatchSize]interval
	var before [BatchSize]int // the rows with smaller documents than those of each interval
	intervals := fill(room[:len(quantiles)], lo, hi)
	for _, level := range a.Levels {
		zeros := rankAll(intervals, level)
		for i := range quantiles {
			v, bit := &intervals[i], 0
			smaller := v.hi - v.lo - (v.onesHi - v.onesLo)
			if quantiles[i].Lo >= before[i]+smaller {
				bit = 1
			}
			before[i] += smaller & -bit
			quantiles[i].Doc = quantiles[i].Doc<<1 | uint32(bit)
			v.follow(bit, zeros, a.Len)
		}
	}
	for i, v := range intervals {
		quantiles[i] = Quantile{quantiles[i].Doc & (1<<len(a.Levels) - 1), before[i], before[i] + v.hi - v.lo}
	}
}

// AccessRange fills dst with the documents of the rows from lo on. The array must have no leaves.
func (a *Array) AccessRange(dst []uint32, lo int) {
	var rows [256]int
	for batch := range slices.Chunk(dst, len(rows)) {
		for i := range batch {
			rows[i], lo = lo, lo+1
		}
		a.AccessBatch(batch, rows[:len(batch)])
	}
}
