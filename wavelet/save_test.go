package wavelet_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/wavelet"
)

func TestLoadGivesBackWhatWasSaved(t *testing.T) {
	for _, values := range [][]uint32{nil, {0, 0}, generate(1100, skewed)} {
		saved := bittest.Saved(t, mustNew(t, values))
		tree, used, err := wavelet.Load(kerneltest.ReadOnly(t, append(saved, "trailer"...), kerneltest.Start))
		if err != nil || used != len(saved) {
			t.Fatalf("Load used %d of %d bytes: %v", used, len(saved), err)
		}
		checkAll(t, tree, values)
	}
}

func TestSavedBytesAreTheSameEverywhere(t *testing.T) {
	values := generate(20_000, skewed)
	kerneltest.EachTier(t, func(t *testing.T) {
		bittest.CheckSavedHash(t, mustNew(t, values), "661b78ee84530e84")
	})
}

func TestLoadRefusesBadData(t *testing.T) {
	saved := bittest.Saved(t, mustNew(t, []uint32{3, 1, 2}))
	bad := [][]byte{bittest.Saved(t, rank.New(nil, 0))}
	for n := range saved {
		bad = append(bad, saved[:n])
	}
	for _, at := range []int{7, 8, 16, 24} { // version, length, depth, kind of level
		altered := slices.Clone(saved)
		altered[at] ^= 64
		bad = append(bad, altered)
	}
	for _, data := range bad {
		if _, _, err := wavelet.Load(data); err == nil {
			t.Errorf("loaded %x", data)
		}
	}
}

func FuzzLoad(f *testing.F) {
	rng := rand.New(rand.NewPCG(1, 2))
	saved := bittest.Saved(f, mustNew(f, generate(2000, skewed)))
	for range 60 {
		damaged := slices.Clone(saved)
		bittest.Damage(rng, damaged, 1000)
		f.Add(damaged)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tree, _, err := wavelet.Load(kerneltest.ReadOnly(t, data[:len(data)&^7], kerneltest.End))
		if err != nil || tree.Len() == 0 {
			return
		}
		n := tree.Len()
		positions, values := []int{0, n / 3, n / 2, n - 1}, make([]uint32, 4)
		tree.AccessBatch(values, positions)
		tree.RankBatch(make([]int, 4), values, positions)
		for _, i := range positions {
			if at := tree.Select(tree.Access(i), tree.Rank(tree.Quantile(i, n, 0), i)); at < -1 || at >= n {
				t.Errorf("Select gives %d of %d", at, n)
			}
			if found := max(len(tree.List(i, n)), len(tree.Top(i, n, n))); found > n-i {
				t.Errorf("%d distinct values among %d", found, n-i)
			}
		}
	})
}
