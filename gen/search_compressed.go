package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// This file is the step of Search for a cursor in a layout.CompressedBWT.

// stepCompressed takes a cursor one backward step, and jumps to stepped.
func stepCompressed(cursor pointer, unfinished Mem, stepped LabelRef) {
	b, symbol, left := compressedBWT{pointer{cursor.load("Compressed"), "layout.CompressedBWT"}, GP64()}, GP64(), cursor.load("Symbols.len")
	comment.Block("A step in a compressed BWT, at %s. %s = the symbol, %s = address of prefixMasks.", b.at, symbol, b.masks)
	LEAQ(prefixMasks(), b.masks)
	MOVBLZX(Mem{Base: cursor.load("Symbols"), Index: left, Scale: 1}, symbol.As32())
	b.backwardStep(symbol, cursor.field("Lo"), "coded_lo")
	b.backwardStep(symbol, cursor.field("Hi"), "coded_hi")

	comment.Block("If the new interval is empty, drop the symbols that are left.")
	MOVQ(cursor.field("Symbols.len"), left)
	TESTQ(left, left)
	JZ(stepped)
	lo, hi := cursor.load("Lo"), cursor.load("Hi")
	CMPQ(lo, hi)
	JLT(LabelRef("coded_unfinished"))
	MOVQ(U32(0), cursor.field("Symbols.len"))
	JMP(stepped)

	Label("coded_unfinished")
	comment.Block("Prefetch for the next step, by %s: from %s, and from %s if that is in another block.", symbol, lo, hi)
	MOVQ(U32(1), unfinished)
	MOVBLZX(Mem{Base: cursor.load("Symbols"), Index: left, Scale: 1, Disp: -1}, symbol.As32())
	SHRQ(U8(layout.CompressedBlockShift), lo)
	SHRQ(U8(layout.CompressedBlockShift), hi)
	CMPQ(lo, hi)
	JEQ(LabelRef("coded_one_block"))
	b.prefetchStep(symbol, hi, "coded_next_hi")
	Label("coded_one_block")
	comment.Block("Prefetch for the start of the interval.")
	b.prefetchStep(symbol, lo, "coded_next_lo")
	JMP(stepped)
}

// holders returns the mask of the blocks that hold symbol, from this one to the end of
// its superblock, and the address of the symbol's base in that superblock.
func (b compressedBWT) holders(symbol, block reg.Register) (holders, base reg.GPVirtual) {
	base, holders = shiftedRight(block, layout.CompressedSuperblockShift-layout.CompressedBlockShift), b.load("Superblocks")
	IMULQ(symbol, holders)
	ADDQ(base, holders)
	SHRXQ(block, element(b.load("Masks"), holders), holders)
	IMULQ(b.field("Symbols"), base)
	ADDQ(symbol, base)
	LEAQ(Mem{Base: b.load("Bases"), Index: base, Scale: 4}, base)
	return holders, base
}

// prefetchStep prefetches what backwardStep will read for a row of block, which it overwrites.
func (b compressedBWT) prefetchStep(symbol reg.Register, block reg.GPVirtual, label string) {
	// The block itself most often holds the symbol, and need not wait for the mask to say so.
	b.prefetchBlock(copyOf(block), label)
	comment.Block("Prefetch the base.")
	holders, base := b.holders(symbol, block)
	PREFETCHT0(Mem{Base: base})
	comment.Block("The next block that holds the symbol, if this one does not.")
	TZCNTQ(holders, holders)
	ANDL(U8(layout.CompressedBlocksPerSuper-1), holders.As32())
	ADDQ(holders, block)
	b.openBlock(block)
	PREFETCHT0(Mem{Base: block})
	PREFETCHT0(Mem{Base: block, Disp: 63})
}

// backwardStep replaces the row at end by C[symbol] + rank(symbol, row).
func (b compressedBWT) backwardStep(symbol reg.GPVirtual, end Mem, name string) {
	block, result := shiftedRight(end, layout.CompressedBlockShift), GP64()
	holders, base := b.holders(symbol, block)
	comment.Block("%s = the blocks from number %s on that hold the symbol. If none does, the next superblock's base is the result.", holders, block)
	TESTQ(holders, holders)
	JNZ(LabelRef(name + "_held"))
	MOVL(Mem{Base: base, Index: b.load("Symbols"), Scale: 4}, result.As32())
	JMP(LabelRef(name + "_done"))

	Label(name + "_held")
	left, index := GP64(), GP64()
	comment.Block("Open the first that does. %s = its symbols less 1, %s = the result so far.", left, result)
	MOVL(Mem{Base: base}, result.As32())
	TZCNTQ(holders, holders)
	ADDQ(holders, block)
	b.openBlock(block)
	MOVBLZX(Mem{Base: block}, left.As32())
	findSymbol(block, left, symbol, index, name+"_find")
	count := GP64()
	LEAQ(Mem{Base: block, Index: left, Scale: 1, Disp: 2}, block)
	MOVWLZX(Mem{Base: block, Index: index, Scale: 2}, count.As32())
	ADDQ(count, result)
	TESTQ(holders, holders)
	JNZ(LabelRef(name + "_done")) // a later block, so the rank is at its start

	place := copyOf(end)
	ANDL(U32(layout.CompressedBlockRows-1), place.As32())
	LEAQ(Mem{Base: block, Index: left, Scale: 2, Disp: 2}, block)
	b.rankThroughLevels(blockLevel{block, GP64(), GP64()}, left, index, place, name)
	ADDQ(place, result)
	Label(name + "_done")
	comment.Block("Store %s, within the rows.", result)
	clampTo(result, b.field("Rows"))
	MOVQ(result, end)
}

// findSymbol sets index to the place of symbol in the header at block, which has last+1 symbols.
func findSymbol(block, last, symbol, index reg.GPVirtual, label string) {
	wanted, equal, found := YMM(), YMM(), GP64()
	VMOVD(symbol.As32(), wanted.AsX())
	VPBROADCASTB(wanted.AsX(), wanted)
	comment.Holds(wanted, "the symbol, in every byte")
	setZero(index)
	Label(label)
	comment.Block("Look for the symbol among 32 of the header's. %s = its index.", index)
	VPCMPEQB(Mem{Base: block, Index: index, Scale: 1, Disp: 1}, wanted, equal)
	VPMOVMSKB(equal, found.As32())
	TZCNTL(found.As32(), found.As32())
	LEAQ(Mem{Base: index, Index: found, Scale: 1}, index)
	JCC(LabelRef(label + "_end"))
	CMPQ(index, last)
	JLS(LabelRef(label))
	Label(label + "_end")
	comment.Block("Only a damaged block lacks it.")
	clampTo(index, last)
}

// rankThroughLevels replaces place by the rank there of the symbol with that index, among last+1.
func (b compressedBWT) rankThroughLevels(l blockLevel, last, index, place reg.GPVirtual, name string) {
	Label(name + "_level")
	comment.Block("One level, at %s: %s = its width, %s = its stride. %s = the place in it.", l.at, l.width, l.stride, place)
	l.open(b.pointer)
	JZ(LabelRef(name + "_ranked")) // no planes: all the places have the one symbol that is left
	digit := GP64()
	comment.Holds(digit, "the symbol's digit here: its index, or the escape")
	MOVL(I32(-1), digit.As32())
	BZHIQ(l.width, digit, digit)
	clampTo(digit, index)
	rank := func(vectors int, label string) {
		m := newMatches(vectors, b.prefix(place))
		m.keepDigit(b, l, l.at, digit, label)
		MOVQ(m.count(), place)
	}
	l.jumpIfWide(place, LabelRef(name+"_wide"))
	rank(1, name+"_short_plane")
	JMP(LabelRef(name + "_counted"))
	Label(name + "_wide")
	comment.Block("The planes take more than one vector.")
	rank(vectorsPerPlane, name+"_plane")

	Label(name + "_counted")
	escape := GP64()
	comment.Block("Go on to the next level if the digit was the escape, %s, and this level is not the last.", escape)
	MOVL(I32(-1), escape.As32())
	BZHIQ(l.width, escape, escape)
	SUBQ(escape, index)
	JCS(LabelRef(name + "_ranked"))
	SUBQ(escape, last)
	JHI(LabelRef(name + "_level"))
	Label(name + "_ranked")
	comment.Block("%s = the rank in the block.", place)
}
