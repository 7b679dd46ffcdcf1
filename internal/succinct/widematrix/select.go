package widematrix

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// A class is the digits of a level that share their top bits: size of them, a power of two,
// from first on. Its members are the places that hold one of them.
//
// A position's tally is the sum, over the class, of the positions on the next level to which
// it leads. The tally rises by one after each member. For a class of one digit it is simply
// the position on the next level, so finding a tally is a step upwards.
type class struct {
	*layout.WideLevel
	first, size uint
}

const blocksPerSuperblock = 1 << (layout.WideSuperblockShift - layout.WideBlockShift)

func middleOf(block uint) uint { return block<<layout.WideBlockShift + layout.WideHalfDigits }

// tallyAtStart returns the tally at the start of a superblock.
func (c class) tallyAtStart(superblock uint) (tally uint) {
	for _, base := range c.Bases[superblock<<(c.Planes&7)+c.first:][:c.size] {
		tally += uint(base)
	}
	return tally
}

// membersToMiddle returns the members from the start of a block's superblock to the block's middle.
func (c class) membersToMiddle(block uint) (members uint) {
	for _, count := range c.Counts[block<<(c.Planes&7)+c.first:][:c.size] {
		members += uint(count)
	}
	return members
}

// find returns the member that has a tally. On a damaged level it returns some position below Len.
func (c class) find(tally uint) int {
	superblock := bitword.LastAtMost(uint(c.Len)>>layout.WideSuperblockShift+1, tally, c.tallyAtStart)
	start := c.tallyAtStart(superblock)
	k, firstBlock := tally-start, superblock*blocksPerSuperblock
	blocks := min(uint(c.Len)>>layout.WideBlockShift+1-firstBlock, blocksPerSuperblock)

	from := firstBlock << layout.WideBlockShift
	if c.membersToMiddle(firstBlock) <= k {
		// If the members are spread evenly, the block is among the few around a guess.
		const few = 4
		guess := min(k*blocks/max(c.tallyAtStart(superblock+1)-start, 1), blocks)
		if near := firstBlock + guess - few/2; guess >= few/2 && guess+few/2 < blocks && c.membersToMiddle(near) <= k && k < c.membersToMiddle(near+few) {
			firstBlock, blocks = near, few
		}
		block := firstBlock + bitword.LastAtMost(blocks, k, func(i uint) uint { return c.membersToMiddle(firstBlock + i) })
		from, k = middleOf(block), k-c.membersToMiddle(block)
	}
	at, _ := c.scan(from, from+layout.WideBlockDigits, k)
	return int(min(at, uint(c.Len-1)))
}

// scan returns the member that has k others between position from and itself. If there is none
// before end, a multiple of 64, it returns end or more, and k less the members that it passed.
func (c class) scan(from, end, k uint) (at, rest uint) {
	// A plane is inverted where the class has a 0 bit, and ignored where its digits differ.
	var flips, ignored [layout.DigitBits]uint64
	for p := range flips {
		flips[p], ignored[p] = uint64(c.first>>p&1)-1, -uint64((c.size-1)>>p&1)
	}
	for ; from < min(end, uint(c.Len)); from = from&^63 + 64 {
		p0, p1, p2, p3 := c.PlanesAt(from / 64)
		members := (p0 ^ flips[0] | ignored[0]) & (p1 ^ flips[1] | ignored[1]) & (p2 ^ flips[2] | ignored[2]) & (p3 ^ flips[3]) >> (from % 64)
		count := uint(bits.OnesCount64(members))
		if k < count {
			return from + bitword.One.Select(members, 64, k), 0
		}
		k -= count
	}
	return max(from, end), k
}

// skip returns the position after count members from position from on, for a positive count.
func (c class) skip(from, count uint) int {
	block := (from + layout.WideHalfDigits) >> layout.WideBlockShift // the next whose middle is to come
	at, rest := c.scan(from, middleOf(block), count-1)
	if at >= middleOf(block) && at < uint(c.Len) {
		at = uint(c.find(c.tallyAtStart(block/blocksPerSuperblock) + c.membersToMiddle(block) + rest))
	}
	return int(min(max(at+1, from), uint(c.Len)))
}
