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

// Up to fewBlocks leave the memory idle enough for guesses.
const fewBlocks = 4

// A place tells what precedes a block, and where its offset is.
type place struct {
	ones, class uint
	at          uint64
}

// wingSlot returns where a record keeps the class of its block j.
func wingSlot(j uint) (wing, slot uint) {
	wing = (j + 32 - wingBlocks) / 32
	return wing, (j - wingBlocks) ^ (wing - 1)
}

// classMasks[n] keeps a wing's first n classes. The others become class 0, which adds nothing.
var classMasks = func() (masks [32]struct{ near, far uint64 }) {
	for n := range wingBlocks + 1 {
		masks[n].near = 1<<(min(n, nearClasses)*classBits) - 1
		masks[n].far = 1<<(max(n-nearClasses, 0)*classBits) - 1
	}
	return masks
}()

func (v *Vector) record(r uint) *[recordWords]uint64 {
	return (*[recordWords]uint64)(v.records[recordWords*r:])
}

func (v *Vector) lastRecord() uint { return uint(len(v.records))/recordWords - 1 }

// classes returns the first ten classes of a wing of record, and the other eight.
func classes(record *[recordWords]uint64, wing uint) (near, far uint64) {
	near = record[wing%2*2]
	return near, near>>nearBits | record[wing%2*2+1]<<(64-nearBits)
}

func classIn(near, far uint64, slot uint) uint {
	if slot >= nearClasses {
		near, slot = far, slot-nearClasses
	}
	return uint(near>>(slot*classBits%64)) & classMask
}

func (v *Vector) class(block uint) uint {
	wing, slot := wingSlot(block % recordBlocks)
	near, far := classes(v.record(min(block/recordBlocks, v.lastRecord())), wing)
	return classIn(near, far, slot)
}

func (v *Vector) locate(block uint) place {
	r := min(block/recordBlocks, v.lastRecord())
	record, group := v.record(r), (*[2]uint64)(v.groups[r/groupRecords*2:])
	wing, slot := wingSlot(block % recordBlocks)
	near, far := classes(record, wing)
	class := classIn(near, far, slot)

	// Going back from the anchor passes over the block itself.
	mask := &classMasks[(slot+1-wing)%32]
	near, far = near&mask.near, far&mask.far
	const pair = 1<<(2*classBits) - 1
	sum := pairTotals[near&pair] + pairTotals[near>>12&pair] + pairTotals[near>>24&pair] +
		pairTotals[near>>36&pair] + pairTotals[near>>48&pair] +
		pairTotals[far&pair] + pairTotals[far>>12&pair] + pairTotals[far>>24&pair] + pairTotals[far>>36&pair]
	back := uint64(wing) - 1
	return place{
		ones:  uint(group[0] + record[1]>>sampleShift + (uint64(sum&0xffff) ^ back) - back),
		class: class,
		at:    group[1] + record[3]>>sampleShift + (uint64(sum>>16) ^ back) - back,
	}
}

// code fetches the block at p. A damaged offset is cut down to a valid one.
func (v *Vector) code(p place) code {
	width := offsetWidth[p.class&classMask]
	// A block without an offset reads the first words, which cannot miss for long.
	i := min(p.at/64&uint64(-int64(width)>>63), uint64(len(v.offsets)-2))
	offset := v.offsets[i]>>(p.at%64) | v.offsets[i+1]<<1<<(^p.at%64)
	return code{p.class, min(offset&(1<<(width&63)-1), binomial[blockBits][p.class&classMask]-1)}
}

// expectOffset starts to load the place where a block's offset would be if its
// group were even. That is often the right line and nearly always the right
// page, so the second miss of a lone query overlaps the first.
func (v *Vector) expectOffset(block uint) uint64 {
	const groupBlocks = groupRecords * recordBlocks
	block = min(max(block, wingBlocks)-wingBlocks, v.lastRecord()*recordBlocks)
	group := (*[4]uint64)(v.groups[block/groupBlocks*2:])
	at := group[1] + (group[3]-group[1])*uint64(block%groupBlocks)/groupBlocks
	return v.offsets[min(at/64, uint64(len(v.offsets)-1))]
}

// Get returns bit i.
func (v *Vector) Get(i int) bool {
	// Short offsets mean that most blocks are uniform, and their class alone tells.
	// Beyond the cache, so brief a path lets the misses of successive calls overlap.
	if 2*len(v.offsets) < len(v.records) {
		runtime.KeepAlive(v.expectOffset(uint(i) / blockBits))
		if class := v.class(uint(i) / blockBits); uniform(class) {
			return class != 0
		}
	}
	bit, _ := v.GetRank1(i)
	return bit
}

// GetRank1 returns bit i, which is false at Len, and the number of ones before it.
func (v *Vector) GetRank1(i int) (bit bool, rank int) {
	runtime.KeepAlive(v.expectOffset(uint(i) / blockBits)) // or the load would be dropped
	p := v.locate(uint(i) / blockBits)
	within, b := v.code(p).probe(uint(i) % blockBits)
	return b != 0, int(min(p.ones+within, uint(i)))
}

// RankBatch sets dst[j] to the number of wanted bits before positions[j]; the two may be
// the same slice. Neighbours in one block share the search for it.
func (v *Vector) RankBatch(want bitword.Bit, dst, positions []int) {
	for len(positions) > 0 {
		n := min(len(positions), batchSize)
		v.rankStages(want, dst[:n], positions[:n])
		dst, positions = dst[n:], positions[n:]
	}
}

func (v *Vector) rankStages(want bitword.Bit, dst, positions []int) {
	var (
		blocks, needed [batchSize]uint
		which          [batchSize]uint8
		places         [batchSize]place
		codes          [batchSize]code
	)
	n, previous := 0, ^uint(0)
	for j, i := range positions {
		block := uint(i) / blockBits
		blocks[n], needed[n] = block, block/recordBlocks*recordBytes
		if block != previous {
			n++
		}
		which[j], previous = uint8(n-1), block
	}
	kernel.Touch(mem.Bytes(v.records), needed[:n])
	if n <= fewBlocks {
		for _, block := range blocks[:n] {
			runtime.KeepAlive(v.expectOffset(block))
		}
	}
	for j, block := range blocks[:n] {
		places[j] = v.locate(block)
		needed[j] = uint(places[j].at / 8)
	}
	kernel.Touch(mem.Bytes(v.offsets), needed[:n])
	for j := range n {
		codes[j] = v.code(places[j])
	}
	for j, i := range positions {
		within, _ := codes[which[j]].probe(uint(i) % blockBits)
		dst[j] = int(want.Count(min(places[which[j]].ones+within, uint(i)), uint(i)))
	}
}
