package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// Queries on a layout.Interleaved wait for one cache miss. The fewer instructions they take,
// the more of a caller's queries fit in the reorder buffer, where those misses overlap.

func interleavedKernels() []table.Kernel {
	rankKernel := func(name string, body func(lineVector)) table.Kernel {
		return table.Kernel{Name: name, Versions: []table.Version{{Tier: tier.AVX2, Emit: func() { body(lineVectorParam()) }}}}
	}
	selectKernel := func(name string, t bitword.Bit) table.Kernel {
		return scalarSelectKernel(name, func(findBit bitFinder) { lineVectorParam().selectBit(t, findBit) })
	}
	return []table.Kernel{
		singleQuery(rankKernel("InterleavedRank1", lineVector.singleRank)),
		rankKernel("InterleavedRank1Batch", func(v lineVector) { v.rankBatch(bitword.One) }),
		rankKernel("InterleavedRank0Batch", func(v lineVector) { v.rankBatch(bitword.Zero) }),
		selectKernel("InterleavedSelect1", bitword.One),
		selectKernel("InterleavedSelect0", bitword.Zero),
	}
}

// A lineVector is a *layout.Interleaved in a register.
type lineVector struct{ pointer }

func lineVectorParam() lineVector {
	v := lineVector{pointer{GP64(), "layout.Interleaved"}}
	comment.Holds(v.at, "address of the bit vector")
	Load(Param("v"), v.at)
	return v
}

// lineOf returns i / LineBits, by a multiplication that is exact below 2^55.
func lineOf(i Op) reg.GPVirtual {
	j := GP64()
	MOVQ(U64(math.MaxUint64/layout.LineBits+1), reg.RDX)
	MULXQ(i, j, j)
	return j
}

// line returns the address of line j.
func (v lineVector) line(j reg.Register) reg.GPVirtual {
	line := copyOf(j)
	SHLQ(U8(layout.BlockShift-3), line)
	ADDQ(v.field("Lines"), line)
	return line
}

// onesToMiddle is layout.Interleaved.OnesToMiddle, given the line's address too.
func (v lineVector) onesToMiddle(j, line reg.Register) reg.GPVirtual {
	ones, count := GP64(), GP64()
	comment.Block("%s = ones before the middle of line %s: its superblock's base, plus its count.", ones, j)
	MOVL(Mem{Base: v.load("Bases"), Index: shiftedRight(j, layout.SuperblockLinesShift), Scale: 4}, ones.As32())
	SHLQ(U8(layout.BaseShift), ones)
	MOVWLZX(Mem{Base: line, Disp: layout.LineBits / 8}, count.As32())
	ADDQ(count, ones)
	return ones
}

// rank returns the ones before position i.
func (v lineVector) rank(i reg.Register) reg.GPVirtual {
	p, ones := GP64(), GP64()
	comment.Block("%s = the place of position %s in its line.", p, i)
	j := lineOf(i)
	line := v.line(j)
	IMUL3Q(I32(-layout.LineBits), j, p)
	ADDQ(i, p)
	rank := v.onesToMiddle(j, line)
	comment.Block("%s = ones between there and the middle, picked by a mask for each word of that half.", ones)
	half := shiftedRight(p, layout.BlockShift-1)
	SHLL(U8(5), half.As32())
	countInHalf(ones, Mem{Base: line, Index: half, Scale: 1}, p, ANDQ)
	comment.Block("%s = the rank: add them in the upper half, and subtract them in the lower.", rank)
	SHRL(U8(4), half.As32())
	DECQ(half)
	IMULQ(half, ones)
	ADDQ(ones, rank)
	return rank
}

func (v lineVector) singleRank() {
	Store(v.rank(Load(Param("i"), GP64())), ReturnIndex(0))
	RET()
}

func (v lineVector) rankBatch(t bitword.Bit) {
	dst, positions := Load(Param("dst").Base(), GP64()), Load(Param("positions").Base(), GP64())
	comment.Holds(dst, "address of the ranks")
	comment.Holds(positions, "address of the positions")
	prefetch := func(q reg.Register, _ LabelRef) {
		comment.Block("Prefetch the line for query %s.", q)
		PREFETCHT0(Mem{Base: v.line(lineOf(element(positions, q)))})
	}
	answer := func(q reg.Register, _ LabelRef) {
		comment.Block("Answer query %s, or stop at it if its position is out of range.", q)
		i := copyOf(element(positions, q))
		CMPQ(i, v.field("Len"))
		JHI(LabelRef("out_of_range"))
		rank := v.rank(i)
		if t == bitword.Zero {
			comment.Block("The other bits before the position are zeros.")
			SUBQ(rank, i)
			rank = i
		}
		MOVQ(rank, element(dst, q))
	}
	answered := inBatch("positions", func(queries *batch) { queries.prefetchAhead(prefetch, answer) })
	Label("out_of_range")
	comment.Block("Return the number of queries answered.")
	Store(answered, ReturnIndex(0))
	RET()
}

// selectBit searches as its twin, fallback.interleavedSelect, does.
func (v lineVector) selectBit(t bitword.Bit, findBit bitFinder) {
	const (
		sliceSize  = 24
		roughShift = 9 // up to this, a guess on random bits is off by half a line or more
	)
	s, k := sampledVector{v.pointer, t, sliceSize}, GP64()
	comment.Holds(k, "k: how many "+plural(t)+" come before the bit wanted")
	Load(Param("k"), k)
	s.jumpUnlessValid(k, "none")
	samples, j := s.interpolate(k, 0)
	comment.Block("If word %s is near the edge of its line, prefetch the line beyond that edge. The guess is rounded down.", j)
	guessed := element(v.load("Lines"), j)
	PREFETCHT0(guessed.Offset(-8))
	PREFETCHT0(guessed.Offset(16))
	comment.Block("Where few such bits lie between two samples the guess is rougher, so prefetch two lines each way.")
	CMPB(v.field("Shifts").Offset(int(t&1)), U8(roughShift))
	JHI(LabelRef("prefetched"))
	for _, lines := range []int{-2, -1, 1, 2} {
		PREFETCHT0(guessed.Offset(lines * blockBytes))
	}
	Label("prefetched")
	lo, hi, steps := GP64(), GP64(), GP64()
	comment.Block("The bit is in a line from %s to %s. %s = the line to try, %s = steps left to walk.", lo, hi, j, steps)
	last := v.load("Lines.len")
	DECQ(last)
	s.bounds(samples, last, lo, hi)
	SHRQ(U8(3), j)
	clampTo(j, hi)
	MOVL(U32(layout.LineWalk), steps.As32())

	Label("try")
	comment.Block("Try line %s.", j)
	half, rest := v.line(j), GP64()
	if ones := v.onesToMiddle(j, half); t == bitword.One {
		MOVQ(k, rest)
		SUBQ(ones, rest)
	} else {
		IMUL3Q(I32(-layout.LineBits), j, rest)
		ADDQ(k, rest)
		LEAQ(Mem{Base: rest, Index: ones, Scale: 1, Disp: -layout.LineMiddle}, rest)
	}
	upper := GP64()
	comment.Block("%s = k counted from there. %s = 32 unless that is negative; %s = address of the half to look in.", rest, upper, half)
	MOVQ(rest, upper)
	SHRQ(U8(63), upper)
	DECL(upper.As32())
	ANDL(U8(32), upper.As32())
	ADDQ(upper, half)
	sums := s.prefixSums(half, upper)
	comment.Block("%s = k counted from the half's start. Go on to another line if the half has no such bit.", rest)
	inLower := GP64()
	LEAQ(Mem{Base: rest, Index: sums[3], Scale: 1}, inLower)
	TESTQ(rest, rest)
	CMOVQMI(inLower, rest)
	CMPQ(rest, sums[3])
	JCC(LabelRef("step"))

	before, w := GP64(), GP64()
	comment.Block("%s = the word that holds the bit, from -3 to 0; %s = the "+plural(t)+" before it.", w, before)
	setZero(before)
	setZero(w)
	for _, sum := range sums[:3] {
		CMPQ(rest, sum)
		CMOVQCC(sum, before)
		SBBQ(U8(0), w)
	}
	SUBQ(before, rest)
	word, start := GP64(), GP64()
	comment.Block("%s = that word, %s = its position.", word, start)
	IMUL3Q(U32(layout.LineBits), j, start)
	loadTargets(s.target, element(half, w).Offset(3*8), word)
	LEAQ(Mem{Base: upper, Index: w, Scale: 8, Disp: 3 * 8}, w)
	LEAQ(Mem{Base: start, Index: w, Scale: 8}, start)
	bit := findBit(word, rest)
	comment.Block("%s = the bit's position. Only in a damaged vector is it past the end.", start)
	ADDQ(bit, start)
	CMPQ(start, v.field("Len"))
	JCC(LabelRef("none"))
	Store(start, ReturnIndex(0))
	RET()

	Label("step")
	comment.Block("Step to the line on the bit's side.")
	SHRL(U8(4), upper.As32())
	LEAQ(Mem{Base: j, Index: upper, Scale: 1, Disp: -1}, j)
	CMOVQEQ(j, hi)
	CMOVQNE(j, lo)
	comment.Block("A half without such bits, %s, suggests a gap. Go on from the far end after the first try, else stop walking.", sums[3])
	TESTQ(sums[3], sums[3])
	JNZ(LabelRef("walk"))
	TESTL(upper.As32(), upper.As32())
	CMOVQEQ(lo, j)
	CMOVQNE(hi, j)
	CMPQ(steps, U8(layout.LineWalk))
	JEQ(LabelRef("walk"))
	setZero(steps)
	Label("walk")
	middle := GP64()
	comment.Block("Once the walk is over, try the middle instead.")
	LEAQ(Mem{Base: lo, Index: hi, Scale: 1}, middle)
	SHRQ(U8(1), middle)
	DECQ(steps)
	CMOVQMI(middle, j)
	CMPQ(lo, hi)
	JLE(LabelRef("try"))
	Label("none")
	storeMinusOne(0)
	RET()
}

// prefixSums returns the target bits in the first one, two, three and four words of half a line.
// upper is 32 for the half that ends in the count, and 0 for the other.
func (v sampledVector) prefixSums(half, upper reg.Register) (sums [4]reg.GPVirtual) {
	comment.Block("Sum the " + plural(v.target) + " word by word, with the line's count shifted out.")
	for w := range sums {
		sums[w] = GP64()
		loadTargets(v.target, Mem{Base: half, Disp: 8 * w}, sums[w])
		if w == 3 {
			SHLXQ(shiftedRight(upper, 1), sums[w], sums[w])
		}
		POPCNTQ(sums[w], sums[w])
		if w > 0 {
			ADDQ(sums[w-1], sums[w])
		}
	}
	return sums
}
