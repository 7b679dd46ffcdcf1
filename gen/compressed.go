package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// This file has what Search and ExtendLeft share for a layout.CompressedBWT.
//
// A bit plane of a block is four vectors at most. A rank takes all four whatever its place,
// under a mask, since a loop that ended there would be mispredicted every time.
const (
	vectorBytes     = 32
	vectorsPerPlane = layout.CompressedBlockRows / 8 / vectorBytes
)

// A compressedBWT is the address of a layout.CompressedBWT, with that of prefixMasks.
type compressedBWT struct {
	pointer
	masks reg.GPVirtual
}

// prefixMasks has a row for each of 0 to 7: 128 bytes of ones, that many more bits, and then
// zeros. So the mask of the first n of 1,024 bits starts n/8 bytes before the middle of row n%8.
func prefixMasks() Mem {
	const rowWords = 32
	return emit.Data("prefixMasks", 8*rowWords, func(i int) U64 {
		switch word := i % rowWords; {
		case word < rowWords/2:
			return 1<<64 - 1
		case word == rowWords/2:
			return 1<<(i/rowWords) - 1
		}
		return 0
	})
}

// prefix returns the address of the mask of the places below place.
func (b compressedBWT) prefix(place reg.Register) Mem {
	at, bytes := copyOf(place), shiftedRight(place, 3)
	ANDL(U8(7), at.As32())
	SHLL(U8(8), at.As32())
	SUBQ(bytes, at)
	return Mem{Base: b.masks, Index: at, Scale: 1, Disp: 128}
}

// openBlock turns the number of a block into its address.
func (b compressedBWT) openBlock(block reg.GPVirtual) {
	MOVL(Mem{Base: b.load("Offsets"), Index: block, Scale: 4}, block.As32())
	clampTo(block, b.field("LastOffset"))
	ADDQ(b.field("Data"), block)
}

// prefetchBlock prefetches a block, and overwrites its number.
func (b compressedBWT) prefetchBlock(block reg.GPVirtual, label string) {
	const lineBytes = 64
	offsets, left := b.load("Offsets"), GP64()
	MOVL(Mem{Base: offsets, Index: block, Scale: 4, Disp: 4}, left.As32())
	MOVL(Mem{Base: offsets, Index: block, Scale: 4}, block.As32())
	SUBL(block.As32(), left.As32())
	ANDL(U32(layout.CompressedPadding-1), left.As32()) // a damaged length must not keep it long
	ADDQ(b.field("Data"), block)
	LEAQ(Mem{Base: block, Index: left, Scale: 1, Disp: vectorBytes}, left) // a rank reads a little past the end
	ANDQ(I8(-lineBytes), block)
	Label(label)
	comment.Block("Prefetch a line of the block at %s, which ends at %s.", block, left)
	PREFETCHT0(Mem{Base: block})
	ADDQ(U8(lineBytes), block)
	CMPQ(block, left)
	JCS(LabelRef(label))
}

// A blockLevel is one level of a block.
type blockLevel struct {
	at            reg.GPVirtual // its address, and after open that of its first plane
	width, stride reg.GPVirtual
}

// open reads the header of the level at l.at.
func (l blockLevel) open(b pointer) {
	last := b.load("Data")
	ADDQ(b.field("LastOffset"), last)
	clampTo(l.at, last)
	MOVBLZX(Mem{Base: l.at}, l.width.As32())
	MOVBLZX(Mem{Base: l.at, Disp: 1}, l.stride.As32())
	ADDQ(U8(layout.LevelHeaderBytes), l.at)
	ANDL(U8(layout.MaxLevelWidth), l.width.As32())
}

// jumpIfWide jumps unless one vector of each plane covers the level up to place.
func (l blockLevel) jumpIfWide(place Op, label LabelRef) {
	CMPQ(l.stride, U8(vectorBytes))
	JHI(label)
	CMPQ(place, U32(8*vectorBytes))
	JHI(label)
}

// matches has a bit for each place of a level whose digit agrees, in the planes so far, with the one wanted.
type matches []reg.VecVirtual

// newMatches starts from the places in the mask at prefix.
func newMatches(vectors int, prefix Mem) (m matches) {
	for i := range vectors {
		m = append(m, YMM())
		comment.Holds(m[i], fmt.Sprintf("the matches among places %d to %d", 8*vectorBytes*i, 8*vectorBytes*(i+1)-1))
		VMOVDQU(prefix.Offset(vectorBytes*i), m[i])
	}
	return m
}

// keep clears the places at which a plane does not have bit.
func (m matches) keep(b compressedBWT, plane, bit reg.Register) {
	flip, flipped := YMM(), YMM()
	// Row 0 of prefixMasks changes from ones to zeros at byte 128.
	VPBROADCASTD(Mem{Base: b.masks, Index: bit, Scale: 4, Disp: 124}, flip)
	for i, v := range m {
		VPXOR(Mem{Base: plane, Disp: vectorBytes * i}, flip, flipped)
		VPAND(flipped, v, v)
	}
}

// keepDigit keeps the places that have digit in all the planes of l, which must have one.
// It leaves the address after the level in plane, and overwrites digit.
func (m matches) keepDigit(b compressedBWT, l blockLevel, plane, digit reg.GPVirtual, label string) {
	bit := GP64()
	MOVQ(l.at, plane)
	// A one above the digit's bits ends the loop when it is all that is left.
	BZHIQ(l.width, digit, digit)
	BTSQ(l.width, digit)
	Label(label)
	comment.Block("Keep the places that have the next bit of %s in the plane at %s.", digit, plane)
	MOVL(digit.As32(), bit.As32())
	ANDL(U8(1), bit.As32())
	m.keep(b, plane, bit)
	ADDQ(l.stride, plane)
	SHRL(U8(1), digit.As32())
	CMPL(digit.As32(), U8(1))
	JNE(LabelRef(label))
}

// count returns the number of places. It overwrites m.
func (m matches) count() reg.GPVirtual {
	table, nibble, high := YMM(), YMM(), YMM()
	VBROADCASTI128(emit.Data("onesInNibble", 2, func(i int) U64 { return [2]U64{0x0302020102010100, 0x0403030203020201}[i] }), table)
	VPBROADCASTD(emit.Data("lowNibbles", 1, func(int) U32 { return 0x0f0f0f0f }), nibble)
	for _, v := range m {
		comment.Block("Count the ones in each byte of %s, by nibbles.", v)
		VPSRLW(U8(4), v, high)
		VPAND(nibble, v, v)
		VPAND(nibble, high, high)
		VPSHUFB(v, table, v)
		VPSHUFB(high, table, high)
		VPADDB(high, v, v)
	}
	for ; len(m) > 1; m = m[:len(m)/2] {
		for i, v := range m[len(m)/2:] {
			VPADDB(v, m[i], m[i])
		}
	}
	VPSADBW(emit.Zero(high), m[0], m[0])
	return emit.HorizontalSum(m[0])
}
