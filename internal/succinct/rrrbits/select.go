package rrrbits

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

// Select finds the group by binary search, guesses the record by interpolation, gallops
// from there to the right record, finds the block among its classes, and decodes the block.
// "Bit k" below is the wanted bit that has k others before it.

// middlePosition returns the position of the middle of record r.
func middlePosition(r uint) uint { return r*recordBits + sideBlocks*blockBits }

// beforeMiddle returns the number of wanted bits before the middle of record r.
func (v *Vector) beforeMiddle(want bitword.Bit, r uint) uint {
	ones := v.groups[r/groupRecords*2] + v.records[r*recordWords+1]>>sampleShift
	return want.Count(uint(ones), middlePosition(r))
}

// beforeGroup is beforeMiddle for the first record of group g, or for the last record if g is past the end.
func (v *Vector) beforeGroup(want bitword.Bit, g uint) uint {
	return want.Count(uint(v.groups[2*g]), middlePosition(min(g*groupRecords, v.lastRecord())))
}

// A guess is the record in which bit k would be if the wanted bits of its group were
// evenly spread. A bad guess costs only time.
type guess struct {
	record        uint
	recordsPerBit float32 // the group's records divided by its wanted bits
}

// corrected returns the record, up to last, whose middle is expected to be the last before
// bit k, given the number of wanted bits before the middle of g.record.
func (g guess) corrected(k, before, last uint) uint {
	// The step may be negative. Adding groupRecords makes the conversion round down, and
	// lets an unsigned min keep the step within a group's length either way.
	step := min(uint(int(float32(int(k-before))*g.recordsPerBit+groupRecords)), 2*groupRecords)
	return min(max(g.record+step, groupRecords)-groupRecords, last)
}

// guessRecord finds the group of bit k, and interpolates within it. It reads no record.
func (v *Vector) guessRecord(want bitword.Bit, k uint) guess {
	group := bitword.LastAtMost(uint(len(v.groups))/2-1, k, func(g uint) uint { return v.beforeGroup(want, g) })
	first, before := group*groupRecords, v.beforeGroup(want, group)
	g := guess{first, float32(int(min(groupRecords, v.lastRecord()-first))) / float32(int(v.beforeGroup(want, group+1)-before+1))}
	g.record = g.corrected(k, before, v.lastRecord())
	return g
}

// findRecord returns the last record whose middle is not after bit k, or record 0. It
// corrects the guess once, gallops (doubles its step) until it has passed the answer, and
// ends with a binary search.
func (v *Vector) findRecord(want bitword.Bit, k uint, g guess) uint {
	lo := g.corrected(k, v.beforeMiddle(want, g.record), v.lastRecord())
	hi := lo + 1
	for step := uint(1); lo > 0 && v.beforeMiddle(want, lo) > k; step *= 2 {
		lo, hi = lo-min(step, lo), lo
	}
	for step := uint(1); hi <= v.lastRecord() && v.beforeMiddle(want, hi) <= k; step *= 2 {
		lo, hi = hi, min(hi+step, v.lastRecord()+1)
	}
	return lo + bitword.LastAtMost(hi-lo, k, func(r uint) uint { return v.beforeMiddle(want, lo+r) })
}

// findSlot returns the slot of the block that holds bit k, where k counts outwards from the
// middle of record, or at least sideBlocks if that side has too few wanted bits.
//
// It treats a word as five lanes of 12 bits, each with the sum of two classes. Multiplying by
// laneOnes gives their prefix sums, and subtracting those from k, with laneTop set above
// it, leaves laneTop in the lanes whose sum is at most k. Those are the blocks to pass.
func findSlot(record *[recordWords]uint64, side uint, want bitword.Bit, k uint) uint {
	const laneOnes, laneTop = 0x001001001001001, 1 << 11
	inner, outer := classes(record, side)
	flip := uint64(int64(int(want))) // the zeros of a block are its class, inverted
	inner, outer = inner^flip, outer^flip
	limits := uint64(min(k, laneTop-1)|laneTop) * laneOnes
	innerOdd, outerOdd := inner>>classBits&(classMask*laneOnes), outer>>classBits&(classMask*laneOnes)
	innerSums := (inner&(classMask*laneOnes) + innerOdd) * laneOnes
	outerSums := (outer&(classMask*laneOnes) + outerOdd + innerSums>>48%laneTop) * laneOnes
	passed := func(sums uint64) uint64 { return (limits - sums) & (laneTop * laneOnes) }
	return uint(bits.OnesCount64(passed(innerSums) | passed(innerSums-innerOdd)>>1 | passed(outerSums)>>2 | passed(outerSums-outerOdd)>>3))
}

// findBlock returns the block that holds bit k. It lies between two middles: on side 1 of
// one record or side 0 of the next. Both are searched, to save a branch.
func (v *Vector) findBlock(want bitword.Bit, k uint, g guess) uint {
	r := v.findRecord(want, k, g)
	before, next := v.beforeMiddle(want, r), min(r+1, v.lastRecord())
	if k < before {
		next = r // bit k is before the middle of record 0
	}
	ahead := findSlot(v.record(r), 1, want, k-before)
	behind := findSlot(v.record(next), 0, want, v.beforeMiddle(want, next)-1-k)
	block := r*recordBlocks + sideBlocks + ahead
	isInNext, _ := sideAndSlot(ahead)
	return block ^ (block^(next*recordBlocks+sideBlocks-1-behind))&-isInNext
}

// selectInBlock finishes a select, given the block of bit k, the ones before it and its code.
func (v *Vector) selectInBlock(want bitword.Bit, k, block, onesBefore uint, c code) int {
	start := block * blockBits
	return int(min(start+c.selectBit(want, k-want.Count(onesBefore, start)), uint(v.Len()-1)))
}

// Select returns the position of the wanted bit that has k others before it, or -1.
func (v *Vector) Select(want bitword.Bit, k int) int {
	if !v.CanSelect(want, uint(k)) {
		return -1
	}
	block := v.findBlock(want, uint(k), v.guessRecord(want, uint(k)))
	p := v.lookUp(block)
	return v.selectInBlock(want, uint(k), block, p.ones, v.readCode(p))
}

// SelectBatch sets dst[j] to Select(want, ks[j]). The two may be the same slice.
func (v *Vector) SelectBatch(want bitword.Bit, dst, ks []int) {
	for len(ks) > 0 {
		n := min(len(ks), batchSize)
		v.selectSome(want, dst[:n], ks[:n])
		dst, ks = dst[n:], ks[n:]
	}
}

// selectSome answers up to batchSize selects in stages, as rankSome does ranks.
func (v *Vector) selectSome(want bitword.Bit, dst, ks []int) {
	var (
		guesses  [batchSize]guess
		blocks   [batchSize]uint
		prefetch [2 * batchSize]uint
		infos    [batchSize]blockInfo
		codes    [batchSize]code
	)
	for j, k := range ks {
		guesses[j] = v.guessRecord(want, uint(k))
		prefetch[2*j], prefetch[2*j+1] = (guesses[j].record-1)*recordBytes, (guesses[j].record+1)*recordBytes
	}
	kernel.Touch(mem.Bytes(v.records), prefetch[:2*len(ks)])
	for j, k := range ks {
		blocks[j] = v.findBlock(want, uint(k), guesses[j])
		infos[j] = v.lookUp(blocks[j])
		prefetch[j] = uint(infos[j].at / 8)
	}
	kernel.Touch(mem.Bytes(v.offsets), prefetch[:len(ks)])
	for j := range ks {
		codes[j] = v.readCode(infos[j])
	}
	for j, k := range ks {
		dst[j] = -1
		if v.CanSelect(want, uint(k)) {
			dst[j] = v.selectInBlock(want, uint(k), blocks[j], infos[j].ones, codes[j])
		}
	}
}
