package docarray

import (
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
)

// Lanes is how many queries go down the levels together, so that their cache misses overlap.
const Lanes = 16

// A lane is an interval on its way down, with the ones before either end on its level.
type lane struct{ lo, hi, onesLo, onesHi int }

func startLanes(lanes []lane, lo, hi int) []lane {
	for i := range lanes {
		lanes[i] = lane{lo: lo, hi: hi}
	}
	return lanes
}

// rankLanes returns the zeros of the level.
func rankLanes(lanes []lane, level matrix.Level) int {
	for i := range lanes {
		l := &lanes[i]
		l.onesLo, l.onesHi = level.Rank1(l.lo), level.Rank1(l.hi)
	}
	return level.Len() - level.Ones()
}

// follow moves l to its child, without a branch since bit is a coin toss.
func (l *lane) follow(bit, zeros, rows int) {
	l.hi = int(min(uint((l.hi-l.onesHi)&(bit-1)|(zeros+l.onesHi)&-bit), uint(rows)))
	l.lo = int(min(uint((l.lo-l.onesLo)&(bit-1)|(zeros+l.onesLo)&-bit), uint(l.hi)))
}

// AddCounts adds to each key the Count of its document.
func (a *Array) AddCounts(keys []tally.Key, lo, hi int) {
	var room [Lanes]lane
	for batch := range slices.Chunk(keys, Lanes) {
		lanes := startLanes(room[:len(batch)], lo, hi)
		for depth, level := range a.Levels {
			zeros, shift := rankLanes(lanes, level), a.Bits()-1-depth
			for i, key := range batch {
				lanes[i].follow(int(key.Doc()>>shift&1), zeros, a.Len)
			}
			if !slices.ContainsFunc(lanes, func(l lane) bool { return l.lo < l.hi }) {
				break
			}
		}
		for i, key := range batch {
			batch[i] = key.Plus(uint32(a.CountLeaves(key.Doc(), lanes[i].lo, lanes[i].hi)))
		}
	}
}

// A Run is the places that one document would take if some rows were sorted by document.
type Run struct {
	Doc    uint32
	Lo, Hi int
}

// Quantiles widens each of at most Lanes runs, from a place in Lo to all the places
// of the document there, were rows lo to hi-1 sorted. The array must have no leaves.
func (a *Array) Quantiles(runs []Run, lo, hi int) {
	var room [Lanes]lane
	var before [Lanes]int // the places before each lane
	lanes := startLanes(room[:len(runs)], lo, hi)
	for _, level := range a.Levels {
		zeros := rankLanes(lanes, level)
		for i := range runs {
			l, bit := &lanes[i], 0
			smaller := l.hi - l.lo - (l.onesHi - l.onesLo)
			if runs[i].Lo >= before[i]+smaller {
				bit = 1
			}
			before[i] += smaller & -bit
			runs[i].Doc = runs[i].Doc<<1 | uint32(bit)
			l.follow(bit, zeros, a.Len)
		}
	}
	for i, l := range lanes {
		runs[i] = Run{runs[i].Doc & (1<<len(a.Levels) - 1), before[i], before[i] + l.hi - l.lo}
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
