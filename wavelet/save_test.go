package wavelet_test

import (
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/wavelet"
)

func TestLoadGivesBackWhatWasSaved(t *testing.T) {
	eachKind(t, func(t *testing.T, options wavelet.Options) {
		for _, values := range [][]uint32{nil, {0, 0}, generate(1100, skewed)} {
			saved := bittest.Saved(t, mustNew(t, values, options))
			tree, used, err := wavelet.Load(kerneltest.ReadOnly(t, append(saved, "trailer"...), kerneltest.Start))
			if err != nil || used != len(saved) {
				t.Fatalf("Load used %d of %d bytes: %v", used, len(saved), err)
			}
			checkAll(t, tree, values)
		}
	})
}

func TestSavedBytesAreTheSameEverywhere(t *testing.T) {
	values := generate(20_000, skewed)
	kerneltest.EachTier(t, func(t *testing.T) {
		bittest.CheckSavedHash(t, mustNew(t, values, wavelet.Options{}), "661b78ee84530e84")
		bittest.CheckSavedHash(t, mustNew(t, generate(70_000, skewed), wavelet.Options{Wide: true}), "fb2ded552629d5d1")
	})
}

func TestLoadRefusesBadData(t *testing.T) {
	eachKind(t, func(t *testing.T, options wavelet.Options) {
		saved := bittest.Saved(t, mustNew(t, []uint32{3, 1, 2}, options))
		bad := [][]byte{bittest.Saved(t, rank.New(nil, 0)), bittest.Saved(t, wavelet.NewBytes(nil))}
		for n := range saved {
			bad = append(bad, saved[:n])
		}
		for _, at := range []int{7, 9, 16, 24} { // version, length, depth, and the kind of level or the table's length
			altered := slices.Clone(saved)
			altered[at] ^= 64
			bad = append(bad, altered)
		}
		for _, data := range bad {
			if _, _, err := wavelet.Load(data); err == nil {
				t.Errorf("loaded %x", data)
			}
		}
	})
}

// addDamaged seeds a fuzz target with damaged copies of what s saves.
func addDamaged(f *testing.F, s io.WriterTo) {
	f.Helper()
	rng, saved := rand.New(rand.NewPCG(1, 2)), bittest.Saved(f, s)
	for range 60 {
		damaged := slices.Clone(saved)
		bittest.Damage(rng, damaged, 1000)
		f.Add(damaged)
	}
}

func FuzzLoad(f *testing.F) {
	addDamaged(f, mustNew(f, generate(2000, skewed), wavelet.Options{}))
	addDamaged(f, mustNew(f, generate(2000, skewed), wavelet.Options{Wide: true}))
	f.Fuzz(func(t *testing.T, data []byte) {
		tree, _, err := wavelet.Load(kerneltest.ReadOnly(t, data[:len(data)&^7], kerneltest.End))
		if err != nil || tree.Len() == 0 {
			return
		}
		kerneltest.EachTier(t, func(t *testing.T) { queryDamaged(t, tree) })
	})
}

// queryDamaged makes every kind of query. The answers may be wrong, but not impossible.
func queryDamaged(t *testing.T, tree *wavelet.Tree) {
	t.Helper()
	n := tree.Len()
	positions, values := []int{0, n / 3, n / 2, n - 1}, make([]uint32, 4)
	tree.AccessBatch(values, positions)
	tree.RankBatch(make([]int, 4), values, positions)
	for _, i := range positions {
		if at := tree.Select(tree.Access(i), tree.Rank(tree.Quantile(i, n, 0), i)); at < -1 || at >= n {
			t.Errorf("Select gives %d of %d", at, n)
		}
		value, _ := tree.AccessRank(i)
		tree.RankPair(value, i, n)
		tree.CountRange(i, n, value/2, value)
		spans := []wavelet.Span{{Lo: i, Hi: n}}
		for level := range tree.Depth() {
			spans = tree.Project(nil, spans, level, 1)
		}
		if found := max(len(spans), len(tree.List(i, n)), len(tree.Top(i, n, n))); found > n-i {
			t.Errorf("%d distinct values among %d", found, n-i)
		}
	}
}
