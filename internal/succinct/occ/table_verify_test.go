package occ

import (
	"bytes"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// A symbol that never occurs is given second digits of its own, in which it has one match.
func TestVerifyRefusesASymbolWithDigitsOfItsOwn(t *testing.T) {
	const phantom, second, place = 2, 1, 190
	bwt := append(bytes.Repeat([]byte{1}, 200), 0)
	x, err := BuildTable(t.Context(), bwt, 3)
	if err != nil {
		t.Fatal(err)
	}
	if err := x.Verify(t.Context(), bwt); err != nil {
		t.Fatal(err)
	}
	b := &x.BWT
	group := b.LastBlock + 1
	b.Blocks, b.LastBlock = append(b.Blocks, make([]uint64, 2*layout.DigitBlockWords)...), group+1
	b.Block(group, 0)[place/64] = second << (place % 64)
	b.Codes[phantom*(b.Superblocks+1)] = uint64(b.Code(phantom, 0).Base()) | uint64(b.Code(1, 0).First())<<layout.FirstShift |
		second<<layout.SecondShift | uint64(group)<<layout.GroupBlockShift
	if x.codesDecode(0) || x.Verify(t.Context(), bwt) == nil {
		t.Error("it passes")
	}
}
