package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// wideFollowAll ranks all 16 digits at once. The two low planes cut the half block into four
// sets of places, and so do the two high ones. A digit's places are where one set of each meet.
func wideFollowAll() {
	l, i := wideLevelParam(), positionParam()
	half := l.half(i)
	between, firstHalf := l.toMiddle(i)
	var planes [layout.DigitBits]reg.VecVirtual
	comment.Block("Load the planes. Those that the level lacks are zeros.")
	for p := range planes {
		planes[p] = emit.Zero(YMM())
	}
	l.eachPlane("loaded", func(p int) { VMOVDQU(Mem{Base: half, Disp: widePlaneBytes * p}, planes[p]) })

	comment.Block("Cut the places between the position and the middle by the two low planes.")
	zero0, one0 := splitByPlane(between, planes[0])
	var low [4]reg.VecVirtual
	low[0], low[2] = splitByPlane(zero0, planes[1])
	low[1], low[3] = splitByPlane(one0, planes[1])
	counts, bases, dst := GP64(), GP64(), GP64()
	comment.Block("%s, %s and %s = addresses of the counts, the bases and the results.", counts, bases, dst)
	LEAQ(l.count(i, nil), counts)
	LEAQ(l.base(i, nil), bases)
	Load(Param("dst"), dst)
	counter := newLaneCounter()
	for first := 0; first < layout.Digits; first += 8 {
		comment.Block("Rank the eight digits that share their top bit.")
		top := YMM()
		if first == 0 {
			VPCMPEQD(top, top, top)
			VPXOR(planes[3], top, top)
		} else {
			top = planes[3]
		}
		zero2, one2 := splitByPlane(top, planes[2])
		ranks, sign := sumLanes(counter.countFour(zero2, low), counter.countFour(one2, low)), XMM()
		comment.Block("Add %s to the counts at the middle, or subtract it. Then add the bases.", ranks)
		VMOVQ(firstHalf, sign)
		VPBROADCASTQ(sign, sign)
		VPXOR(sign, ranks, ranks)
		VPSUBW(sign, ranks, ranks)
		VPADDW(Mem{Base: counts, Disp: 2 * first}, ranks, ranks)
		for digit := first; digit < first+8; digit += 4 {
			four := YMM()
			if digit > first {
				VPUNPCKHQDQ(ranks, ranks, ranks)
			}
			VPMOVZXWQ(ranks, four)
			VPADDQ(Mem{Base: bases, Disp: 8 * digit}, four, four)
			VMOVDQU(four, Mem{Base: dst, Disp: 8 * digit})
		}
	}
	VZEROUPPER()
	RET()
}

// splitByPlane returns the places at which a plane has a zero, and those at which it has a one.
// It overwrites places.
func splitByPlane(places, plane reg.VecVirtual) (zeros, ones reg.VecVirtual) {
	zeros = YMM()
	VPANDN(places, plane, zeros)
	VPAND(places, plane, places)
	return zeros, places
}

// A laneCounter counts the ones in each 64-bit lane of a vector. It looks up 4 plus the ones
// of each low nibble, and 4 minus those of each high one, so that VPSADBW adds them all up.
type laneCounter struct{ plus, minus reg.VecVirtual }

func newLaneCounter() laneCounter {
	c := laneCounter{YMM(), YMM()}
	comment.Block("%s and %s = 4 plus and 4 minus the ones of a nibble.", c.plus, c.minus)
	VBROADCASTI128(emit.Data("fourPlusOnes", 16, func(i int) U8 { return U8(4 + bits.OnesCount(uint(i))) }), c.plus)
	VBROADCASTI128(emit.Data("fourMinusOnes", 16, func(i int) U8 { return U8(4 - bits.OnesCount(uint(i))) }), c.minus)
	return c
}

// countFour returns in each lane four counts of 16 bits: the places that high shares with each of low.
func (c laneCounter) countFour(high reg.VecVirtual, low [4]reg.VecVirtual) (counts reg.VecVirtual) {
	lowNibbles := emit.Data("lowNibbles", 4, func(int) U64 { return 0x0f0f0f0f0f0f0f0f })
	for field, places := range low {
		ones, upper := YMM(), YMM()
		comment.Block("%s = one digit's matches in each lane.", ones)
		VPAND(high, places, ones)
		VPSRLW(U8(4), ones, upper)
		VPAND(lowNibbles, ones, ones)
		VPAND(lowNibbles, upper, upper)
		VPSHUFB(ones, c.plus, ones)
		VPSHUFB(upper, c.minus, upper)
		VPSADBW(upper, ones, ones)
		if field == 0 {
			counts = ones
		} else {
			VPSLLQ(U8(16*field), ones, ones)
			VPOR(ones, counts, counts)
		}
	}
	return counts
}

// sumLanes returns the sum of the lanes of a, and after it that of b. It overwrites both.
func sumLanes(a, b reg.VecVirtual) reg.Register {
	sum := YMM()
	comment.Block("%s = the matches of eight digits, summed over the lanes.", sum)
	VPUNPCKLQDQ(b, a, sum)
	VPUNPCKHQDQ(b, a, a)
	VPADDW(a, sum, sum)
	VEXTRACTI128(U8(1), sum, a.AsX())
	VPADDW(a.AsX(), sum.AsX(), sum.AsX())
	return sum.AsX()
}
