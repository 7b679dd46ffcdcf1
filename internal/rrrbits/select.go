package rrrbits

import (
	"github.com/wavetop/wavetop/internal/bitword"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/mem"
)

func anchorPosition(r uint) uint { return r*recordBits + wingBlocks*blockBits }

func (v *Vector) beforeAnchor(want bitword.Bit, r uint) uint {
	ones := v.groups[r/groupRecords*2] + v.records[r*recordWords+1]>>sampleShift
	return want.Count(uint(ones), anchorPosition(r))
}

func (v *Vector) beforeGroup(want bitword.Bit, g uint) uint {
	return want.Count(uint(v.groups[2*g]), anchorPosition(min(g*groupRecords, v.lastRecord())))
}

// interpolate guesses which of n steps from count lo to count hi reaches k.
func interpolate(k, lo, hi, n uint) uint {
	return min(uint(uint64(max(k, lo)-lo)*uint64(n)/uint64(max(hi-lo, 1))), n)
}

// guessRecord finds the group of wanted bit k, and supposes that its bits are
// evenly spread. That saves select from needing samples of its own.
func (v *Vector) guessRecord(want bitword.Bit, k uint) uint {
	g := bitword.Last(uint(len(v.groups))/2-1, k, func(g uint) uint { return v.beforeGroup(want, g) })
	first := g * groupRecords
	return first + interpolate(k, v.beforeGroup(want, g), v.beforeGroup(want, g+1), min(groupRecords, v.lastRecord()-first))
}

// findRecord gallops from guess to the last record whose anchor is not after
// wanted bit k, or to record 0.
func (v *Vector) findRecord(want bitword.Bit, k, guess uint) uint {
	lo, hi := guess, guess+1
	for step := uint(1); lo > 0 && v.beforeAnchor(want, lo) > k; step *= 2 {
		lo, hi = lo-min(step, lo), lo
	}
	for step := uint(1); hi <= v.lastRecord() && v.beforeAnchor(want, hi) <= k; step *= 2 {
		lo, hi = hi, min(hi+step, v.lastRecord()+1)
	}
	return lo + bitword.Last(hi-lo, k, func(r uint) uint { return v.beforeAnchor(want, lo+r) })
}

// findBlock returns the block that holds wanted bit k, and its place.
func (v *Vector) findBlock(want bitword.Bit, k, guess uint) (block uint, p place) {
	r := v.findRecord(want, k, guess)
	lo := r*recordBlocks + wingBlocks
	hi := min(lo+recordBlocks, (v.lastRecord()+1)*recordBlocks)
	block = lo + interpolate(k, v.beforeAnchor(want, r), v.beforeAnchor(want, min(r+1, v.lastRecord())), hi-lo)
	if r == 0 {
		lo = 0
	}
	// The guess and its neighbours are likely; after them, bisect.
	for try := 0; ; try++ {
		block = min(max(block, lo), hi-1)
		p = v.locate(block)
		switch before := want.Count(p.ones, block*blockBits); {
		case k < before:
			hi, block = block, block-1
		case k-before >= want.Count(p.class, blockBits):
			lo, block = block+1, block+1
		default:
			return block, p
		}
		if lo >= hi {
			return block, p // only in a damaged vector
		}
		if try >= 2 {
			block = (lo + hi) / 2
		}
	}
}

func (v *Vector) position(want bitword.Bit, k, block, onesBefore uint, c code) int {
	start := block * blockBits
	return int(min(start+c.find(want, k-want.Count(onesBefore, start)), uint(v.n-1)))
}

// Select returns the position of the wanted bit that has k like it before it, or -1.
func (v *Vector) Select(want bitword.Bit, k int) int {
	if uint(k) >= want.Count(uint(v.ones), uint(v.n)) {
		return -1
	}
	block, p := v.findBlock(want, uint(k), v.guessRecord(want, uint(k)))
	return v.position(want, uint(k), block, p.ones, v.code(p))
}

// SelectBatch sets dst[j] to Select(want, ks[j]). The two may be the same slice.
func (v *Vector) SelectBatch(want bitword.Bit, dst, ks []int) {
	for len(ks) > 0 {
		n := min(len(ks), batchSize)
		v.selectStages(want, dst[:n], ks[:n])
		dst, ks = dst[n:], ks[n:]
	}
}

func (v *Vector) selectStages(want bitword.Bit, dst, ks []int) {
	var (
		guesses, blocks [batchSize]uint
		needed          [2 * batchSize]uint
		places          [batchSize]place
		codes           [batchSize]code
	)
	for j, k := range ks {
		guesses[j] = v.guessRecord(want, uint(k))
		needed[2*j], needed[2*j+1] = (guesses[j]-1)*recordBytes, (guesses[j]+1)*recordBytes
	}
	kernel.Touch(mem.Bytes(v.records), needed[:2*len(ks)])
	for j, k := range ks {
		blocks[j], places[j] = v.findBlock(want, uint(k), guesses[j])
		needed[j] = uint(places[j].at / 8)
	}
	kernel.Touch(mem.Bytes(v.offsets), needed[:len(ks)])
	for j := range ks {
		codes[j] = v.code(places[j])
	}
	for j, k := range ks {
		dst[j] = -1
		if uint(k) < want.Count(uint(v.ones), uint(v.n)) {
			dst[j] = v.position(want, uint(k), blocks[j], places[j].ones, codes[j])
		}
	}
}
