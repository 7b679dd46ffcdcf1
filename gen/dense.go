package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// Select on a layout.Dense is written for latency, since in a trie each select waits for the last:
//
//	k ──▶ two samples ──▶ a guess ──▶ that word and its count
//
// From a wrong guess it walks, with branches. In a trie those are mostly predicted, and so cost
// less than the longer chain of conditional moves, or of a vector comparison, that would replace them.

func denseKernels() []table.Kernel {
	kernel := func(name string, t bitword.Bit, body func(denseSelector)) table.Kernel {
		return scalarSelectKernel(name, func(findBit bitFinder) {
			comment.Block("Load the arguments.")
			d := pointer{Load(Param("d"), GP64()), "layout.Dense"}
			s := denseSelector{sampledVector{d, t, 8}, findBit, GP64(), GP64()}
			Load(Param("k"), s.k)
			MOVQ(d.field("Len"), s.last)
			DECQ(s.last)
			SHRQ(U8(6), s.last)
			comment.Block("%s = address of the vector, %s = its last word, %s = k: the "+plural(t)+" before the bit wanted.", d.at, s.last, s.k)
			body(s)
		})
	}
	return []table.Kernel{
		kernel("DenseSelect1", bitword.One, denseSelector.single),
		kernel("DenseSelect0", bitword.Zero, denseSelector.single),
		kernel("DenseSelect1Pair", bitword.One, denseSelector.pair),
		kernel("DenseSelect0Pair", bitword.Zero, denseSelector.pair),
	}
}

// A denseSelector emits one version of a select for ones or for zeros.
type denseSelector struct {
	sampledVector
	findBit bitFinder
	k, last reg.GPVirtual
}

func (s denseSelector) single() { s.returnPosition(0) }

// returnPosition returns the position of target bit k, or -1, as the result of that index.
func (s denseSelector) returnPosition(result int) {
	s.find("bit", "none", func(position, _, _ reg.GPVirtual) {
		Store(position, ReturnIndex(result))
		RET()
	})
	Label("none")
	storeMinusOne(result)
	RET()
}

func (s denseSelector) pair() {
	s.find("first", "no_first", func(position, j, word reg.GPVirtual) {
		Store(position, ReturnIndex(0))
		comment.Block("Look for the next in the rest of the word, and then in the word after it.")
		above := GP64()
		MOVQ(I32(-2), above)
		SHLXQ(position, above, above)
		ANDQ(above, word)
		JZ(LabelRef("next_word"))
		Label("in_word")
		comment.Block("It is the lowest bit of %s, in word %s, unless that is past the end.", word, j)
		TZCNTQ(word, word)
		SHLQ(U8(6), j)
		ADDQ(j, word)
		CMPQ(word, s.field("Len"))
		JCC(LabelRef("none"))
		Store(word, ReturnIndex(1))
		RET()
		Label("next_word")
		CMPQ(j, s.last)
		JCC(LabelRef("none"))
		INCQ(j)
		loadTargets(s.target, element(s.load("Words"), j), word)
		TESTQ(word, word)
		JNZ(LabelRef("in_word"))
		JMP(LabelRef("second"))
	})
	Label("no_first")
	storeMinusOne(0)
	Label("second")
	comment.Block("Select k+1 from the start.")
	INCQ(s.k)
	s.returnPosition(1)
}

// find emits a select with labels of the given prefix. It jumps to none if there is no target bit k.
// Otherwise it runs found, which must not fall through, with the bit's position, and the
// number and the target bits of its word.
func (s denseSelector) find(prefix string, none LabelRef, found func(position, j, word reg.GPVirtual)) {
	label := func(name string) LabelRef { return LabelRef(prefix + "_" + name) }
	s.jumpUnlessValid(s.k, none)
	samples, j := s.interpolate(s.k, 3)
	s.prefetchAround(samples)
	word, steps := GP64(), GP64()
	comment.Block("%s = the word to try, %s = steps left to walk.", j, steps)
	MOVL(U32(layout.DenseWalk), steps.As32())
	Label(string(label("try")))
	comment.Block("Try word %s, which is %s, if it exists. Step on if the bit comes after it, and back if before.", j, word)
	CMPQ(j, s.last)
	JHI(label("bisect"))
	rest, targets := s.restAfter(j), GP64()
	JPL(label("on"))
	loadTargets(s.target, element(s.load("Words"), j), word)
	POPCNTQ(word, targets)
	ADDQ(targets, rest)
	JMI(label("back"))

	position := s.findBit(word, rest)
	comment.Block("%s = the position. Only in a damaged vector is it past the end.", position)
	start := copyOf(j)
	SHLQ(U8(6), start)
	ADDQ(start, position)
	CMPQ(position, s.field("Len"))
	JCC(none)
	found(position, j, word)

	Label(string(label("on")))
	comment.Block("Step to the next word.")
	INCQ(j)
	DECQ(steps)
	JGT(label("try"))
	JMP(label("bisect"))
	Label(string(label("back")))
	comment.Block("Step to the word before.")
	DECQ(j)
	DECQ(steps)
	JGT(label("try"))
	Label(string(label("bisect")))
	comment.Block("The walk is over. Only in a damaged vector does it end twice.")
	TESTQ(steps, steps)
	JMI(none)
	s.bisect(prefix, samples, j)
	MOVQ(I32(-1), steps)
	JMP(label("try"))
}

// prefetchAround asks for the words at both samples, and for the counts at the first. They are
// known some cycles before the guess is, and mostly share their cache lines with it.
func (s denseSelector) prefetchAround(samples Mem) {
	lo, hi := GP64(), GP64()
	comment.Block("Prefetch the words at bytes %s and %s, and the counts of the first.", lo, hi)
	words := s.load("Words")
	MOVL(samples, lo.As32())
	MOVL(samples.Offset(4), hi.As32())
	PREFETCHT0(Mem{Base: words, Index: lo, Scale: 1})
	PREFETCHT0(Mem{Base: words, Index: hi, Scale: 1})
	SHRL(U8(2), lo.As32())
	PREFETCHT0(Mem{Base: s.load("Counts"), Index: lo, Scale: 1, Disp: 4})
}

// bisect sets hi to the word that holds target bit k, by binary search between the samples.
func (s denseSelector) bisect(prefix string, samples Mem, hi reg.GPVirtual) {
	loop, test := LabelRef(prefix+"_halve"), LabelRef(prefix+"_test")
	lo, middle, after := GP64(), GP64(), GP64()
	comment.Block("The bit is in a word from %s to %s.", lo, hi)
	s.bounds(samples, s.last, lo, hi)
	JMP(test)
	Label(string(loop))
	comment.Block("Keep the half that holds it. %s = the middle word.", middle)
	LEAQ(Mem{Base: lo, Index: hi, Scale: 1}, middle)
	SHRQ(U8(1), middle)
	LEAQ(Mem{Base: middle, Disp: 1}, after)
	s.restAfter(middle)
	CMOVQMI(middle, hi)
	CMOVQPL(after, lo)
	Label(string(test))
	CMPQ(lo, hi)
	JCS(loop)
}

// restAfter returns k less the target bits in words 0 to j, and sets the sign flag by it.
func (s denseSelector) restAfter(j reg.GPVirtual) reg.GPVirtual {
	rest, count := GP64(), GP64()
	comment.Block("%s = k less the "+plural(s.target)+" up to the end of word %s.", rest, j)
	MOVWLZX(Mem{Base: s.load("Counts"), Index: j, Scale: 2}, count.As32())
	superblock := element(s.load("SuperblockCounts"), shiftedRight(j, layout.DenseSuperblockShift-6))
	if s.target == bitword.One {
		MOVQ(s.k, rest)
		SUBQ(superblock, rest)
		SUBQ(count, rest)
	} else {
		IMUL3Q(I32(-64), j, rest)
		LEAQ(Mem{Base: rest, Index: s.k, Scale: 1, Disp: -64}, rest)
		ADDQ(superblock, rest)
		ADDQ(count, rest)
	}
	return rest
}
