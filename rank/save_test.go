package rank_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
)

func TestLoadGivesBackWhatWasSaved(t *testing.T) {
	words := randomWords(400)
	for _, n := range []int{0, 1, 512, 700, 25_000} {
		saved := bittest.Saved(t, rank.New(words, n))
		for _, offset := range []int{0, 3} {
			file := kerneltest.ReadOnly(t, slices.Concat(make([]byte, offset), saved, []byte("trailer")), kerneltest.Start)
			v, used, err := rank.Load(file[offset:])
			if err != nil || used != len(saved) {
				t.Fatalf("%d bits: Load used %d of %d bytes: %v", n, used, len(saved), err)
			}
			checkAll(t, v, bittest.NewOracle(words, n))
			if !bytes.Equal(bittest.Saved(t, v), saved) {
				t.Errorf("%d bits: saving again gives other bytes", n)
			}
		}
	}
}

func TestSavedBytesAreTheSameEverywhere(t *testing.T) {
	kerneltest.EachTier(t, func(t *testing.T) {
		bittest.CheckSavedHash(t, rank.New(randomWords(1100), 70_001), "c1a7c58118a3d2a8")
	})
}

func TestLoadRefusesBadData(t *testing.T) {
	saved := bittest.Saved(t, rank.New(randomWords(20), 1250))
	for n := range saved {
		if _, _, err := rank.Load(saved[:n]); err == nil {
			t.Fatalf("loaded the first %d of %d bytes", n, len(saved))
		}
	}
	for at, want := range map[int]string{0: "not a saved bit vector", 7: "format version 17", 9: "damaged", 23: "damaged"} {
		altered := slices.Clone(saved)
		altered[at] ^= 16
		if _, _, err := rank.Load(altered); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("byte %d altered: got %v, want %q", at, err, want)
		}
	}
}
