package rrrbits

import (
	"runtime"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

// batchSize is the number of queries that go through each stage together, so
// that their cache misses overlap.
const batchSize = 64

// A batch of up to maxGuessedBlocks blocks has so few misses under way that it pays to
// prefetch their offsets on a guess, as a single query does.
const maxGuessedBlocks = 4

// A blockInfo is what the records say about a block.
type blockInfo struct {
	ones  uint // before the block
	class uint
	at    uint64 // the bit of Vector.offsets at which its offset starts
}

// sideAndSlot returns where a record keeps the class of its block j: block 17 is slot 0 of
// side 0, and block 18 is slot 0 of side 1. It does not branch.
func sideAndSlot(j uint) (side, slot uint) {
	side = (j + 32 - sideBlocks) / 32
	return side, (j - sideBlocks) ^ (side - 1)
}

// classMasks[n] keeps a side's first n classes. The others become class 0, which adds nothing.
var classMasks = func() (masks [32]struct{ inner, outer uint64 }) {
	for n := range sideBlocks + 1 {
		masks[n].inner = 1<<(min(n, innerClasses)*classBits) - 1
		masks[n].outer = 1<<(max(n-innerClasses, 0)*classBits) - 1
	}
	return masks
}()

func (v *Vector) record(r uint) *[recordWords]uint64 {
	return (*[recordWords]uint64)(v.records[recordWords*r:])
}

func (v *Vector) lastRecord() uint { return uint(len(v.records))/recordWords - 1 }

// classes returns the inner ten classes of one side of record, and the outer eight.
// Both words have other bits above those.
func classes(record *[recordWords]uint64, side uint) (inner, outer uint64) {
	inner = record[side%2*2]
	return inner, inner>>innerBits | record[side%2*2+1]<<(64-innerBits)
}

// classIn returns the class in a slot, given what classes returned.
func classIn(inner, outer uint64, slot uint) uint {
	if slot >= innerClasses {
		inner, slot = outer, slot-innerClasses
	}
	return uint(inner>>(slot*classBits%64)) & classMask
}

func (v *Vector) class(block uint) uint {
	side, slot := sideAndSlot(block % recordBlocks)
	inner, outer := classes(v.record(min(block/recordBlocks, v.lastRecord())), side)
	return classIn(inner, outer, slot)
}

// lookUp starts from the samples at the middle of the block's record, and adds or subtracts
// the ones and the offset widths of the blocks in between.
func (v *Vector) lookUp(block uint) blockInfo {
	r := min(block/recordBlocks, v.lastRecord())
	record, group := v.record(r), (*[2]uint64)(v.groups[r/groupRecords*2:])
	side, slot := sideAndSlot(block % recordBlocks)
	inner, outer := classes(record, side)
	class := classIn(inner, outer, slot)

	// Going back from the middle to the start of a block passes over the block itself.
	mask := &classMasks[(slot+1-side)%32]
	inner, outer = inner&mask.inner, outer&mask.outer
	const pair = 1<<(2*classBits) - 1
	sum := pairTotals[inner&pair] + pairTotals[inner>>12&pair] + pairTotals[inner>>24&pair] +
		pairTotals[inner>>36&pair] + pairTotals[inner>>48&pair] +
		pairTotals[outer&pair] + pairTotals[outer>>12&pair] + pairTotals[outer>>24&pair] + pairTotals[outer>>36&pair]
	back := uint64(side) - 1 // all ones on side 0, where x^back - back is -x
	return blockInfo{
		ones:  uint(group[0] + record[1]>>sampleShift + (uint64(sum&0xffff) ^ back) - back),
		class: class,
		at:    group[1] + record[3]>>sampleShift + (uint64(sum>>16) ^ back) - back,
	}
}

// readCode reads the offset of the block that p describes. A damaged offset is clamped to a valid one.
func (v *Vector) readCode(p blockInfo) code {
	width := offsetWidth[p.class&classMask]
	// An offset of width 0 is read from word 0, which stays in the cache, to save a miss without a branch.
	i := min(p.at/64&uint64(-int64(width)>>63), uint64(len(v.offsets)-2))
	offset := v.offsets[i]>>(p.at%64) | v.offsets[i+1]<<1<<(^p.at%64)
	return code{p.class, min(offset&(1<<(width&63)-1), binomial[blockBits][p.class&classMask]-1)}
}

// prefetchOffset loads the word where a block's offset would be if all offsets of its group
// were equally wide. That is often the right cache line and nearly always the right page, so
// the second miss of a single query overlaps the first. The caller must keep the result
// alive, or the compiler drops the load.
func (v *Vector) prefetchOffset(block uint) uint64 {
	const groupBlocks = groupRecords * recordBlocks
	block = min(max(block, sideBlocks)-sideBlocks, v.lastRecord()*recordBlocks)
	group := (*[4]uint64)(v.groups[block/groupBlocks*2:])
	at := group[1] + (group[3]-group[1])*uint64(block%groupBlocks)/groupBlocks
	return v.offsets[min(at/64, uint64(len(v.offsets)-1))]
}

// Get returns bit i.
func (v *Vector) Get(i int) bool {
	// If the offsets take little space, most blocks are uniform, and the class alone gives the
	// bit. That path is so short that the cache misses of successive calls overlap.
	if 2*len(v.offsets) < len(v.records) {
		runtime.KeepAlive(v.prefetchOffset(uint(i) / blockBits))
		if class := v.class(uint(i) / blockBits); uniform(class) {
			return class != 0
		}
	}
	bit, _ := v.GetRank1(i)
	return bit
}

// GetRank1 returns bit i, which is false at Len, and the number of ones before it.
func (v *Vector) GetRank1(i int) (bit bool, rank int) {
	runtime.KeepAlive(v.prefetchOffset(uint(i) / blockBits))
	p := v.lookUp(uint(i) / blockBits)
	within, b := v.readCode(p).rankAndBit(uint(i) % blockBits)
	return b != 0, int(min(p.ones+within, uint(i)))
}

// RankBatch sets dst[j] to the number of wanted bits before positions[j]; the two may be
// the same slice. Consecutive positions in one block share its lookup.
func (v *Vector) RankBatch(want bitword.Bit, dst, positions []int) {
	for len(positions) > 0 {
		n := min(len(positions), batchSize)
		v.rankSome(want, dst[:n], positions[:n])
		dst, positions = dst[n:], positions[n:]
	}
}

// rankSome answers up to batchSize ranks in stages. It prefetches all their records, then
// reads those and prefetches all their offsets, and then decodes.
func (v *Vector) rankSome(want bitword.Bit, dst, positions []int) {
	var (
		blocks, prefetch [batchSize]uint
		blockOf          [batchSize]uint8 // by query: its index in blocks
		infos            [batchSize]blockInfo
		codes            [batchSize]code
	)
	n, previous := 0, ^uint(0)
	for j, i := range positions {
		block := uint(i) / blockBits
		blocks[n], prefetch[n] = block, block/recordBlocks*recordBytes
		if block != previous {
			n++
		}
		blockOf[j], previous = uint8(n-1), block
	}
	kernel.Touch(mem.Bytes(v.records), prefetch[:n])
	if n <= maxGuessedBlocks {
		for _, block := range blocks[:n] {
			runtime.KeepAlive(v.prefetchOffset(block))
		}
	}
	for j, block := range blocks[:n] {
		infos[j] = v.lookUp(block)
		prefetch[j] = uint(infos[j].at / 8)
	}
	kernel.Touch(mem.Bytes(v.offsets), prefetch[:n])
	for j := range n {
		codes[j] = v.readCode(infos[j])
	}
	for j, i := range positions {
		within, _ := codes[blockOf[j]].rankAndBit(uint(i) % blockBits)
		dst[j] = int(want.Count(min(infos[blockOf[j]].ones+within, uint(i)), uint(i)))
	}
}
