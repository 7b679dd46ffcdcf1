package bitvec

import (
	"testing"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

func TestShortVectorsEqualTheOracle(t *testing.T) {
	all := bittest.Examples(0, 64, 128, 192, 256, 320, 384, 448, 512, 1024, 1216, 3584, MaxShortLen-1)
	vectors := make([]Short, len(all))
	for i, e := range all {
		whole, edge := e.Len()/layout.BlockBits*layout.BlockWords, kerneltest.Edges[i%2]
		vectors[i].init(kerneltest.ReadOnly(t, e.Words[:whole], edge), kerneltest.ReadOnly(t, e.Words[whole:], edge), e.Len())
	}
	kerneltest.EachVersion(t, "ShortRank1", func(t *testing.T) {
		for j, e := range all {
			for _, i := range bittest.Below(e.Len()) {
				if got := kernel.ShortRank1(&vectors[j].Bits, i); got != e.Ranks[1][i] {
					t.Fatalf("%d bits, %s: the rank at %d is %d, want %d", e.Len(), e.Shape, i, got, e.Ranks[1][i])
				}
			}
		}
	})
	for bit, name := range []string{"ShortSelect0", "ShortSelect1"} {
		kerneltest.EachVersion(t, name, func(t *testing.T) {
			for j, e := range all {
				ks := e.Ks(bit)
				got := make([]int, len(ks))
				vectors[j].SelectBatch([]bitword.Bit{bitword.Zero, bitword.One}[bit], got, ks)
				for q, k := range ks {
					if got[q] != e.Select(bit, k) {
						t.Fatalf("%d bits, %s: %s(%d) = %d, want %d", e.Len(), e.Shape, name, k, got[q], e.Select(bit, k))
					}
				}
			}
		})
	}
}
