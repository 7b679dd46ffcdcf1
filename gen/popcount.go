package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func init() {
	table.Add("popcount",
		popcountKernel("PopcountWords", nil),
		popcountKernel("PopcountAnd", &bitwise{ANDQ, VPAND, VPANDQ}),
		popcountKernel("PopcountOr", &bitwise{ORQ, VPOR, VPORQ}),
		popcountKernel("PopcountXor", &bitwise{XORQ, VPXOR, VPXORQ}),
		popcountKernel("PopcountAndNot", &bitwise{func(a, b Op) { ANDNQ(a, b, b) }, VPANDN, VPANDNQ}),
	)
}

// A bitwise is one operation, such as AND, as an instruction for each size of register.
// It combines a, which may be in memory, with the register b.
type bitwise struct {
	word func(a, b Op)
	ymm  func(a, b, dst Op)
	zmm  func(ops ...Op)
}

// popcountKernel counts the ones in a op b, or in a alone if op is nil.
func popcountKernel(name string, op *bitwise) table.Kernel {
	return table.Kernel{Name: name, Versions: []table.Version{
		{Tier: tier.AVX2, Emit: func() { popcountCarrySave(newWordStream(op, 4)) }},
		{Tier: tier.AVX512BW, Emit: func() { popcountCarrySave(newWordStream(op, 8)) }},
		{Tier: tier.AVX512, Emit: func() { popcountNative(newWordStream(op, 8)) }},
	}}
}

// popcountNative counts with VPOPCNTQ.
func popcountNative(s *wordStream) {
	const unroll = 4
	total := emit.Zero(ZMM())
	comment.Holds(total, "ones so far, spread over its lanes")
	add := func(v, sum reg.VecVirtual) {
		VPOPCNTQ(v, v)
		VPADDQ(v, sum, sum)
	}

	s.ifAtLeast(minVectorsToAlign, "align", func() { add(s.head(), total) })
	s.ifAtLeast(unroll, "blocks", func() {
		sums := [unroll]reg.VecVirtual{total, emit.Zero(ZMM()), emit.Zero(ZMM()), emit.Zero(ZMM())}
		comment.Block("%s, %s and %s = more such sums, so that the additions do not wait for each other.", sums[1], sums[2], sums[3])
		s.repeat(unroll, "block", func() {
			for _, sum := range sums {
				add(s.next(), sum)
			}
		})
		comment.Block("Join the four sums.")
		VPADDQ(sums[1], total, total)
		VPADDQ(sums[3], sums[2], sums[2])
		VPADDQ(sums[2], total, total)
	})
	s.ifAtLeast(1, "vectors", func() {
		s.repeat(1, "vector", func() { add(s.next(), total) })
	})
	s.ifAny("tail", func() { add(s.partial(s.left), total) })

	Store(emit.HorizontalSum(total), ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// popcountCarrySave is the method of Harley and Seal, as in Muła, Kurz and Lemire, "Faster
// Population Counts Using AVX2 Instructions" (2018). Every bit position of a vector has
// a 4-bit counter, whose bit i lies in planes[i]. Sixteen vectors are added to the
// counters with bitwise operations alone, and only the carry out is counted by table.
func popcountCarrySave(s *wordStream) {
	const depth = 4
	nibbles := newNibbleTable(s.vector)
	zero, total := emit.Zero(s.vector()), emit.Zero(s.vector())
	// No byte of this overflows: the planes add at most 8 × 15 to it, and the vectors left over 8 × 16.
	byByte := emit.Zero(s.vector())
	comment.Holds(zero, "zero, for summing bytes")
	comment.Holds(total, "ones so far, spread over its 64-bit lanes")
	comment.Holds(byByte, "more ones, spread over its bytes")
	addBytes := func(v reg.VecVirtual) { VPADDB(nibbles.onesByByte(v), byByte, byByte) }
	addToTotal := func(bytes reg.VecVirtual) {
		comment.Block("Add the bytes of %s to the total.", bytes)
		VPSADBW(zero, bytes, bytes)
		VPADDQ(bytes, total, total)
	}

	s.ifAtLeast(1<<depth, "blocks", func() {
		planes := make([]reg.VecVirtual, depth)
		for i := range planes {
			planes[i] = emit.Zero(s.vector())
		}
		comment.Block("%s, %s, %s and %s = bits 0 to 3 of a counter for each bit position of a vector.", planes[0], planes[1], planes[2], planes[3])
		s.repeat(1<<depth, "block", func() { addToTotal(nibbles.onesByByte(carryOut(s, planes))) })
		comment.Block("Each carry that was counted stands for 16 ones. Add what is left in the counters, by Horner's rule.")
		VPSLLQ(U8(depth), total, total)
		for i := depth - 1; i >= 0; i-- {
			VPADDB(byByte, byByte, byByte)
			addBytes(planes[i])
		}
	})
	s.ifAtLeast(1, "vectors", func() {
		s.repeat(1, "vector", func() { addBytes(s.next()) })
	})
	if s.hasMasks() {
		s.ifAny("tail", func() { addBytes(s.partial(s.left)) })
	}
	addToTotal(byByte)
	ones := emit.HorizontalSum(total)
	if !s.hasMasks() {
		s.ifAny("tail", func() { s.countWordByWord(ones) })
	}

	Store(ones, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// carryOut adds the next 2^len(planes) vectors to the planes, and returns the carry out of the last.
func carryOut(s *wordStream, planes []reg.VecVirtual) reg.VecVirtual {
	if len(planes) == 0 {
		return s.next()
	}
	lower, plane := planes[:len(planes)-1], planes[len(planes)-1]
	x, y := carryOut(s, lower), carryOut(s, lower)
	carry := x
	if !s.hasMasks() {
		carry = YMM()
	}
	comment.Block("Carry-save adder: add %s and %s to %s, with the carry in %s.", x, y, plane, carry)
	if s.hasMasks() {
		VPTERNLOGQ(U8(0x96), x, y, plane) // plane ^= x ^ y
		VPTERNLOGQ(U8(0xd4), plane, y, x) // x where x == y, else ^plane
		return carry
	}
	VPAND(x, y, carry)
	VPXOR(x, y, x)
	VPAND(x, plane, y)
	VPXOR(x, plane, plane)
	VPOR(y, carry, carry)
	return carry
}

// A nibbleTable counts ones with VPSHUFB, four bits at a time.
type nibbleTable struct {
	counts, lowNibbles reg.VecVirtual
	vector             func() reg.VecVirtual
}

func newNibbleTable(vector func() reg.VecVirtual) nibbleTable {
	t := nibbleTable{vector(), vector(), vector}
	comment.Holds(t.counts, "the ones in each of the 16 nibbles, a table for VPSHUFB")
	emit.SetWords(t.counts, 0x0302020102010100, 0x0403030203020201)
	if t.counts.Size() == 64 { // VPSHUFB looks within each 128 bits, so each needs the table
		VSHUFI64X2(U8(0), t.counts, t.counts, t.counts)
	} else {
		VINSERTI128(U8(1), t.counts.AsX(), t.counts, t.counts)
	}
	comment.Holds(t.lowNibbles, "mask of the low nibble of each byte")
	emit.SetWords(t.lowNibbles, 0x0f0f0f0f0f0f0f0f)
	VPBROADCASTQ(t.lowNibbles.AsX(), t.lowNibbles)
	return t
}

// onesByByte replaces each byte of v by its number of ones, and returns v.
func (t nibbleTable) onesByByte(v reg.VecVirtual) reg.VecVirtual {
	high := t.vector()
	comment.Block("Replace each byte of %s by its number of ones, from the table.", v)
	VPSRLW(U8(4), v, high)
	for _, nibbles := range []reg.VecVirtual{v, high} {
		emit.And(VPANDQ, t.lowNibbles, nibbles)
		VPSHUFB(nibbles, t.counts, nibbles)
	}
	VPADDB(high, v, v)
	return v
}

// From this many vectors on, it pays to count a few words first, so that each later load
// falls within one cache line.
const minVectorsToAlign = 32

// A wordStream reads the words to count, a or a op b, a vector at a time.
type wordStream struct {
	op     *bitwise // nil without b
	lanes  int      // words in a vector
	a, b   reg.Register
	left   reg.Register // words from a on
	offset int          // bytes that next has read since a and b last moved
}

func newWordStream(op *bitwise, lanes int) *wordStream {
	s := &wordStream{op: op, lanes: lanes}
	comment.Block("Load the arguments.")
	s.a, s.left = sliceParam("a")
	if op != nil {
		var other reg.Register
		s.b, other = sliceParam("b")
		CMPQ(other, s.left)
		CMOVQLT(other, s.left)
		comment.Holds(s.b, "address of the next words of b")
	}
	comment.Holds(s.a, "address of the next words of a")
	comment.Holds(s.left, "words left to count")
	return s
}

// hasMasks reports whether the version uses AVX-512, which can load a part of a vector.
func (s *wordStream) hasMasks() bool { return s.lanes == 8 }

func (s *wordStream) vector() reg.VecVirtual { return emit.Vector(8 * s.lanes) }

// ifAtLeast emits body for when that many whole vectors are left.
func (s *wordStream) ifAtLeast(vectors int, name string, body func()) {
	comment.Block(fmt.Sprintf("Skip to after_%s if fewer than %d words are left.", name, vectors*s.lanes))
	CMPQ(s.left, U32(vectors*s.lanes))
	JB(LabelRef("after_" + name))
	body()
	Label("after_" + name)
}

// ifAny emits body for when some words are left.
func (s *wordStream) ifAny(name string, body func()) {
	comment.Block("Count the words that do not fill a vector, if there are any.")
	TESTQ(s.left, s.left)
	JZ(LabelRef("after_" + name))
	body()
	Label("after_" + name)
}

// repeat runs body, which reads that many vectors, once and then while as many are left.
func (s *wordStream) repeat(vectors int, name string, body func()) {
	if vectors > 1 {
		emit.Align(32)
	}
	Label(name)
	comment.Block(fmt.Sprintf("Count %d words.", vectors*s.lanes))
	body()
	comment.Block("Move past them, and repeat while as many are left.")
	s.advance(U32(s.offset))
	s.offset = 0
	SUBQ(U32(vectors*s.lanes), s.left)
	CMPQ(s.left, U32(vectors*s.lanes))
	JAE(LabelRef(name))
}

func (s *wordStream) advance(bytes Op) {
	ADDQ(bytes, s.a)
	if s.op != nil {
		ADDQ(bytes, s.b)
	}
}

// next reads a whole vector, in the body of repeat.
func (s *wordStream) next() reg.VecVirtual {
	v, a, b := s.vector(), Mem{Base: s.a, Disp: s.offset}, Mem{Base: s.b, Disp: s.offset}
	s.offset += 8 * s.lanes
	switch {
	case s.op == nil && s.hasMasks():
		VMOVDQU64(a, v)
	case s.op == nil:
		VMOVDQU(a, v)
	case s.hasMasks():
		VMOVDQU64(b, v)
		s.op.zmm(a, v, v)
	default:
		VMOVDQU(b, v)
		s.op.ymm(a, v, v)
	}
	return v
}

// partial reads n words, fewer than a vector. The other lanes are zero and cannot fault.
func (s *wordStream) partial(n reg.Register) reg.VecVirtual {
	a, mask := ZMM(), emit.MaskBelow(n)
	VMOVDQU64_Z(Mem{Base: s.a}, mask, a)
	if s.op != nil {
		b := ZMM()
		VMOVDQU64_Z(Mem{Base: s.b}, mask, b)
		s.op.zmm(a, b, a)
	}
	return a
}

// head reads and skips the words before a's next cache line.
func (s *wordStream) head() reg.VecVirtual {
	n := GP64()
	comment.Block("Count the %s words before a's next cache line, so that no later load of a spans two lines.", n)
	MOVQ(s.a, n)
	NEGQ(n)
	SHRQ(U8(3), n)
	ANDQ(U8(7), n)
	v := s.partial(n)
	SUBQ(n, s.left)
	SHLQ(U8(3), n)
	s.advance(n)
	return v
}

// countWordByWord adds to ones those of the words left, of which there must be some.
func (s *wordStream) countWordByWord(ones reg.Register) {
	word := GP64()
	last := func(base reg.Register) Mem { return Mem{Base: base, Index: s.left, Scale: 8, Disp: -8} }
	Label("word")
	comment.Block("Add the ones of the last word left to %s.", ones)
	if s.op == nil {
		MOVQ(last(s.a), word)
	} else {
		MOVQ(last(s.b), word)
		s.op.word(last(s.a), word)
	}
	POPCNTQ(word, word)
	ADDQ(word, ones)
	DECQ(s.left)
	JNZ(LabelRef("word"))
}
