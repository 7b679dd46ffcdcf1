package check

import (
	"strings"
	"testing"

	"github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/internal/kernel/tier"
)

type body func(c *build.Context)

// verdict compiles emit, followed by VZEROUPPER and RET, and checks it.
func verdict(t *testing.T, on tier.Tier, emit body) error {
	t.Helper()
	c := build.NewContext()
	c.Function("f")
	emit(c)
	c.VZEROUPPER()
	c.RET()
	file, err := c.Result()
	if err == nil {
		err = pass.Compile.Execute(file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return Function(file.Functions()[0], on)
}

func liveVectors(n int) body {
	return func(c *build.Context) {
		for range n {
			v := c.YMM()
			c.VPADDQ(v, v, v)
		}
	}
}

func liveWords(n int) body {
	return func(c *build.Context) {
		var words []Register
		for i := range n {
			words = append(words, c.GP64())
			c.MOVQ(U32(i), words[i])
		}
		for _, word := range words {
			c.INCQ(word)
		}
	}
}

// loop emits before, and then inside in a loop.
func loop(before, inside body) body {
	return func(c *build.Context) {
		before(c)
		c.Label("again")
		inside(c)
		c.JNZ(LabelRef("again"))
	}
}

func then(first, second body) body { return func(c *build.Context) { first(c); second(c) } }

// Each fault stands beside the nearest thing that is allowed.
func TestEachCheckCanFail(t *testing.T) {
	var (
		at        = Mem{Base: RAX}
		nothing   = func(*build.Context) {}
		fillK     = func(c *build.Context) { c.KXNORW(K1, K1, K1) }
		fillY     = func(c *build.Context) { c.VPCMPEQD(Y2, Y2, Y2) }
		gatherZ   = func(c *build.Context) { c.VPGATHERDD(at.Idx(Z0, 4), K1, Z1) }
		gatherY   = func(c *build.Context) { c.VPGATHERDD(Y2, at.Idx(Y0, 4), Y1) }
		scatter   = func(c *build.Context) { c.VPSCATTERDD(Z1, K1, at.Idx(Z0, 4)) }
		leaveSoon = func(c *build.Context) { c.JZ(LabelRef("on")); c.RET(); c.Label("on") }
	)
	for _, c := range []struct {
		tier      tier.Tier
		message   string
		bad, good body
	}{
		{tier.AVX512BW, "requires AVX512VPOPCNTDQ",
			func(c *build.Context) { c.VPOPCNTQ(Z0, Z0) }, func(c *build.Context) { c.VPSHUFB(Z0, Z0, Z0) }},
		{tier.AVX2, "requires LZCNT",
			func(c *build.Context) { c.LZCNTQ(RAX, RAX) }, func(c *build.Context) { c.TZCNTQ(RAX, RAX); c.PREFETCHT0(at) }},
		{tier.AVX2, "requires AVX512VL", liveVectors(17), liveVectors(16)},
		{tier.AVX2, "legacy SSE", func(c *build.Context) { c.MOVQ(RAX, X0) }, func(c *build.Context) { c.VMOVQ(RAX, X0) }},
		{tier.AVX2, "without VZEROUPPER", then(fillY, leaveSoon), then(leaveSoon, fillY)},
		{tier.AVX2, "clobbers BP", liveWords(15), liveWords(14)},
		{tier.AVX2, "clobbers R15",
			func(c *build.Context) { c.ADDQ(NewDataAddr(Symbol{Name: "·global"}, 0), R15) },
			func(c *build.Context) { c.ADDQ(NewDataAddr(NewStaticSymbol("local"), 0), R15) }},
		{tier.AVX512, "clears its mask", loop(fillK, gatherZ), loop(nothing, then(fillK, gatherZ))},
		{tier.AVX512, "clears its mask", then(scatter, scatter), then(scatter, then(fillK, scatter))},
		{tier.AVX2, "clears its mask", loop(fillY, gatherY), loop(nothing, then(fillY, gatherY))},
		{tier.AVX512, "Bochs", func(c *build.Context) { c.VPCONFLICTD(Z0, Z0) }, nothing},
		{tier.AVX512, "Bochs", func(c *build.Context) { c.VPSHUFBITQMB(Z0, Z0, K1) }, nothing},
		{tier.AVX512, "Bochs", func(c *build.Context) { c.VGF2P8AFFINEQB(U8(0), Z0, Z0, Z0) }, nothing},
		{tier.AVX512, "Bochs",
			func(c *build.Context) { c.VPCOMPRESSB(Z0, K1, Z1) }, func(c *build.Context) { c.VPCOMPRESSB(Y0, K1, Y1) }},
		{tier.AVX512, "Bochs",
			func(c *build.Context) { c.VPMULTISHIFTQB(Z0, Z0, K1, Z1) }, func(c *build.Context) { c.VPMULTISHIFTQB(Z0, Z0, Z1) }},
		{tier.AVX512, "Bochs",
			func(c *build.Context) { c.VPEXPANDW(at, K1, Z1) }, func(c *build.Context) { c.VPEXPANDW(Z0, K1, Z1) }},
		{tier.AVX512, "Bochs",
			func(c *build.Context) { c.KSHIFTRW(Imm(15), K1, K1) }, func(c *build.Context) { c.KSHIFTRW(Imm(14), K1, K1) }},
	} {
		t.Run(c.message, func(t *testing.T) {
			if err := verdict(t, c.tier, c.bad); err == nil || !strings.Contains(err.Error(), c.message) {
				t.Errorf("the fault gave: %v", err)
			}
			if err := verdict(t, c.tier, c.good); err != nil {
				t.Errorf("sound code gave: %v", err)
			}
		})
	}
}
