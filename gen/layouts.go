package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// The kernels of this family are in short.go, dense.go and interleaved.go. Here is what their selects
// share. The last two guess a place between two samples, and search from there if the guess is wrong.

func init() {
	table.Add("layouts", slices.Concat(shortKernels(), denseKernels(), interleavedKernels())...)
}

// A bitFinder returns the position in word of the one that has k ones before it.
type bitFinder func(word, k reg.GPVirtual) reg.GPVirtual

// scalarSelectKernel returns a kernel with a version of body for each bitFinder.
func scalarSelectKernel(name string, body func(bitFinder)) table.Kernel {
	return table.Kernel{Name: name, SingleQuery: true, Versions: []table.Version{
		{Tier: tier.AVX2, Emit: func() { body(bitByBinarySearch) }},
		{Tier: tier.AVX2, Variant: "PDEP", Needs: tier.FastPDEP, Emit: func() { body(bitByPDEP) }},
	}}
}

// A sampledVector is a *layout.Dense or a *layout.Interleaved in a register, and the kind of bit sought in it.
type sampledVector struct {
	pointer
	target      bitword.Bit
	samplesSize int // the bytes of one element of the field Samples
}

// jumpUnlessValid jumps unless the vector has a target bit k.
func (v sampledVector) jumpUnlessValid(k reg.Register, invalid LabelRef) {
	comment.Block("There is no such bit if %s is out of range.", k)
	CMPQ(k, bitVector{v.pointer}.total(v.target))
	JCC(invalid)
}

// interpolate is layout.Interpolate. It also addresses the two samples.
func (v sampledVector) interpolate(k reg.Register, unitShift uint8) (samples Mem, guess reg.GPVirtual) {
	shift, j, lo, fraction, guess := GP64(), GP64(), GP64(), GP64(), GP64()
	side := int(v.target & 1)
	comment.Block("%s = index of the sample before the bit, %s = a guess between it and the next.", j, guess)
	MOVBLZX(v.field("Shifts").Offset(side), shift.As32())
	SHRXQ(shift, k, j)
	BZHIQ(shift, k, fraction)
	array := copyOf(v.field("Samples").Offset(side * v.samplesSize))
	comment.Holds(array, "address of the samples")
	samples = Mem{Base: array, Index: j, Scale: 4}
	MOVL(samples, lo.As32())
	MOVL(samples.Offset(4), guess.As32())
	SUBL(lo.As32(), guess.As32())
	IMULQ(fraction, guess)
	SHLXQ(shift, lo, lo)
	ADDQ(lo, guess)
	if unitShift > 0 {
		ADDL(U8(unitShift), shift.As32())
	}
	SHRXQ(shift, guess, guess)
	return samples, guess
}

// bounds sets lo and hi to the two samples divided by 8, and hi to no more than last.
func (sampledVector) bounds(samples Mem, last Op, lo, hi reg.GPVirtual) {
	MOVL(samples, lo.As32())
	MOVL(samples.Offset(4), hi.As32())
	SHRL(U8(3), lo.As32())
	SHRL(U8(3), hi.As32())
	clampTo(hi, last)
}

// loadTargets loads a word with its target bits as ones.
func loadTargets(t bitword.Bit, from Mem, word reg.Register) {
	MOVQ(from, word)
	if t == bitword.Zero {
		NOTQ(word)
	}
}

// storeMinusOne sets a result to -1.
func storeMinusOne(result int) {
	none := GP64()
	comment.Block("There is no such bit.")
	MOVQ(I32(-1), none)
	Store(none, ReturnIndex(result))
}
