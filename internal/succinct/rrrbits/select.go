package rrrbits

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

func anchorPosition(r uint) uint { return r*recordBits + wingBlocks*blockBits }

func (v *Vector) beforeAnchor(want bitword.Bit, r uint) uint {
	ones := v.groups[r/groupRecords*2] + v.records[r*recordWords+1]>>sampleShift
	return want.Count(uint(ones), anchorPosition(r))
}

func (v *Vector) beforeGroup(want bitword.Bit, g uint) uint {
	return want.Count(uint(v.groups[2*g]), anchorPosition(min(g*groupRecords, v.lastRecord())))
}

// A guess supposes that the bits of a group are evenly spread, which saves
// select from needing samples of its own. It affects only the time.
type guess struct {
	record        uint
	recordsPerBit float32 // for each wanted bit
}

// toward returns the record that is expected to precede wanted bit k, given that
// the anchor of the guessed record has before of them before it.
func (g guess) toward(k, before, last uint) uint {
	// The bias makes the conversion round down, and keeps a step within a group's length.
	step := min(uint(int(float32(int(k-before))*g.recordsPerBit+groupRecords)), 2*groupRecords)
	return min(max(g.record+step, groupRecords)-groupRecords, last)
}

func (v *Vector) guessRecord(want bitword.Bit, k uint) guess {
	group := bitword.Last(uint(len(v.groups))/2-1, k, func(g uint) uint { return v.beforeGroup(want, g) })
	first, before := group*groupRecords, v.beforeGroup(want, group)
	g := guess{first, float32(int(min(groupRecords, v.lastRecord()-first))) / float32(int(v.beforeGroup(want, group+1)-before+1))}
	g.record = g.toward(k, before, v.lastRecord())
	return g
}

// findRecord gallops from a guess, once corrected, to the last record whose anchor is not after
// wanted bit k, or to record 0.
func (v *Vector) findRecord(want bitword.Bit, k uint, g guess) uint {
	lo := g.toward(k, v.beforeAnchor(want, g.record), v.lastRecord())
	hi := lo + 1
	for step := uint(1); lo > 0 && v.beforeAnchor(want, lo) > k; step *= 2 {
		lo, hi = lo-min(step, lo), lo
	}
	for step := uint(1); hi <= v.lastRecord() && v.beforeAnchor(want, hi) <= k; step *= 2 {
		lo, hi = hi, min(hi+step, v.lastRecord()+1)
	}
	return lo + bitword.Last(hi-lo, k, func(r uint) uint { return v.beforeAnchor(want, lo+r) })
}

// slotOf returns the slot in a wing of the block that holds wanted bit k, counting
// outwards from the anchor, or at least wingBlocks. It adds up classes in five lanes of 12 bits.
func slotOf(record *[recordWords]uint64, wing uint, want bitword.Bit, k uint) uint {
	const lanes, top = 0x001001001001001, 1 << 11
	near, far := classes(record, wing)
	flip := uint64(int64(int(want))) // the zeros of a block are its class, inverted
	near, far = near^flip, far^flip
	limits := uint64(min(k, top-1)|top) * lanes
	nearOdd, farOdd := near>>classBits&(classMask*lanes), far>>classBits&(classMask*lanes)
	nearSums := (near&(classMask*lanes) + nearOdd) * lanes
	farSums := (far&(classMask*lanes) + farOdd + nearSums>>48%top) * lanes
	passed := func(sums uint64) uint64 { return (limits - sums) & (top * lanes) }
	return uint(bits.OnesCount64(passed(nearSums) | passed(nearSums-nearOdd)>>1 | passed(farSums)>>2 | passed(farSums-farOdd)>>3))
}

// findBlock returns the block that holds wanted bit k. It lies in the second wing
// of one record or the first of the next, and both are searched to save a branch.
func (v *Vector) findBlock(want bitword.Bit, k uint, g guess) uint {
	r := v.findRecord(want, k, g)
	before, next := v.beforeAnchor(want, r), min(r+1, v.lastRecord())
	if k < before {
		next = r // before the first anchor
	}
	ahead := slotOf(v.record(r), 1, want, k-before)
	behind := slotOf(v.record(next), 0, want, v.beforeAnchor(want, next)-1-k)
	block := r*recordBlocks + wingBlocks + ahead
	inNext, _ := wingSlot(ahead)
	return block ^ (block^(next*recordBlocks+wingBlocks-1-behind))&-inNext
}

func (v *Vector) position(want bitword.Bit, k, block, onesBefore uint, c code) int {
	start := block * blockBits
	return int(min(start+c.find(want, k-want.Count(onesBefore, start)), uint(v.Len()-1)))
}

// Select returns the position of the wanted bit that has k others before it, or -1.
func (v *Vector) Select(want bitword.Bit, k int) int {
	if !v.CanSelect(want, uint(k)) {
		return -1
	}
	block := v.findBlock(want, uint(k), v.guessRecord(want, uint(k)))
	p := v.locate(block)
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
		guesses [batchSize]guess
		blocks  [batchSize]uint
		needed  [2 * batchSize]uint
		places  [batchSize]place
		codes   [batchSize]code
	)
	for j, k := range ks {
		guesses[j] = v.guessRecord(want, uint(k))
		needed[2*j], needed[2*j+1] = (guesses[j].record-1)*recordBytes, (guesses[j].record+1)*recordBytes
	}
	kernel.Touch(mem.Bytes(v.records), needed[:2*len(ks)])
	for j, k := range ks {
		blocks[j] = v.findBlock(want, uint(k), guesses[j])
		places[j] = v.locate(blocks[j])
		needed[j] = uint(places[j].at / 8)
	}
	kernel.Touch(mem.Bytes(v.offsets), needed[:len(ks)])
	for j := range ks {
		codes[j] = v.code(places[j])
	}
	for j, k := range ks {
		dst[j] = -1
		if v.CanSelect(want, uint(k)) {
			dst[j] = v.position(want, uint(k), blocks[j], places[j].ones, codes[j])
		}
	}
}
