package rank_test

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

func TestLoadGivesBackWhatWasSaved(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		words := randomWords(400)
		for _, n := range []int{0, 1, 511, 512, 700, 4096, 4097, 25_000} {
			saved := bittest.Saved(t, l.build(words, n))
			for _, offset := range []int{0, 3} {
				file := kerneltest.ReadOnly(t, slices.Concat(make([]byte, offset), saved, []byte("trailer")), kerneltest.Start)
				v, used, err := l.load(file[offset:])
				if err != nil || used != len(saved) {
					t.Fatalf("%d bits: Load used %d of %d bytes: %v", n, used, len(saved), err)
				}
				checkAll(t, v, bittest.NewOracle(words, n))
				if !bytes.Equal(bittest.Saved(t, v), saved) {
					t.Errorf("%d bits: saving again gives other bytes", n)
				}
			}
		}
	})
}

func TestSavedBytesAreTheSameEverywhere(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		kerneltest.EachTier(t, func(t *testing.T) {
			for j, n := range []int{700, 70_001} {
				bittest.CheckSavedHash(t, l.build(randomWords(1100), n), l.savedHashes[j])
			}
		})
	})
}

func TestBitsPastTheEndAreNotSaved(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		for _, n := range []int{3, 700, 5001} {
			words := randomWords(80)
			saved := bittest.Saved(t, l.build(words, n))
			words[n/64] ^= math.MaxUint64 << (n % 64)
			if !bytes.Equal(bittest.Saved(t, l.build(words, n)), saved) {
				t.Errorf("%d bits: the saved bytes differ", n)
			}
		}
	})
}

func TestLoadRefusesBadData(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		for _, n := range []int{1250, 5000} {
			saved := bittest.Saved(t, l.build(randomWords(80), n))
			for cut := range saved {
				if _, _, err := l.load(saved[:cut]); err == nil {
					t.Fatalf("loaded the first %d of %d bytes", cut, len(saved))
				}
			}
			for at, want := range map[int]string{0: "not a saved", 7: "format version 17", 9: "damaged", 23: "damaged"} {
				altered := slices.Clone(saved)
				altered[at] ^= 16
				if _, _, err := l.load(altered); err == nil || !strings.Contains(err.Error(), want) {
					t.Errorf("byte %d altered: got %v, want %q", at, err, want)
				}
			}
			for _, other := range layouts {
				if _, _, err := other.load(saved); (err == nil) != (other.name == l.name) {
					t.Errorf("loading it as a %s gives %v", other.name, err)
				}
			}
		}
	})
}

func TestUnmarshalKeepsACopyOfWhatWasMarshalled(t *testing.T) {
	eachLayout(t, func(t *testing.T, l layout) {
		words, v := randomWords(400), l.zero()
		if _, err := v.MarshalBinary(); err == nil {
			t.Error("the zero value was marshalled")
		}
		for _, n := range []int{25_000, 700, 0, 5000} {
			built := l.build(words, n)
			data, err := built.MarshalBinary()
			if err != nil || !bytes.Equal(data, bittest.Saved(t, built)) {
				t.Fatalf("%d bits: MarshalBinary differs from WriteTo: %v", n, err)
			}
			if err := v.UnmarshalBinary(data); err != nil {
				t.Fatal(err)
			}
			if v.UnmarshalBinary(data[:len(data)-8]) == nil || v.UnmarshalBinary(append(data, 0)) == nil {
				t.Errorf("%d bits: data of the wrong length was taken", n)
			}
			clear(data)
			checkAll(t, v, bittest.NewOracle(words, n))
		}
	})
}
