package wavelet_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/wavelet"
)

// genome returns n random bases with one $, and an N in place of one in a hundred.
func genome(n int) []byte {
	rng, text := rand.New(rand.NewPCG(1, 2)), make([]byte, n)
	for i := range text {
		if text[i] = "ACGT"[rng.Uint32N(4)]; rng.Uint32N(100) == 0 {
			text[i] = 'N'
		}
	}
	text[n/3] = '$'
	return text
}

// prose returns n bytes, some far more frequent than others.
func prose(n int) (text []byte) {
	for _, value := range generate(n, skewed) {
		text = append(text, byte(value/4))
	}
	return text
}

func checkBytes(t *testing.T, b *wavelet.Bytes, text []byte) {
	t.Helper()
	if b.Len() != len(text) {
		t.Fatalf("Len is %d, want %d", b.Len(), len(text))
	}
	var seen [256]int
	for i, want := range text {
		value, rank := b.AccessRank(i)
		lo, hi := b.RankPair(want, i, i+1)
		if value != want || b.Access(i) != want || rank != seen[want] || b.Rank(want, i) != rank || lo != rank || hi != rank+1 {
			t.Fatalf("byte %d, number %d of its kind, at %d: AccessRank %d, %d, RankPair %d, %d", want, seen[want], i, value, rank, lo, hi)
		}
		seen[want]++
	}
	var values []byte
	for value := range seen {
		values = append(values, byte(value))
	}
	lo, hi := make([]int, len(values)), make([]int, len(values))
	b.RankPairBatch(lo, hi, values, slices.Repeat([]int{len(text) / 2}, len(values)), slices.Repeat([]int{len(text)}, len(values)))
	for _, value := range values {
		if lo[value] != bytes.Count(text[:len(text)/2], []byte{value}) || hi[value] != seen[value] {
			t.Fatalf("RankPairBatch gives %d and %d for byte %d", lo[value], hi[value], value)
		}
	}
}

func FuzzBytes(f *testing.F) {
	f.Add([]byte(""), uint16(0))
	f.Add([]byte("abracadabra"), uint16(0))
	f.Add([]byte("NNNRY\x00\xff"), uint16(40_000))
	f.Add(prose(3000), uint16(10))
	f.Fuzz(func(t *testing.T, middle []byte, bases uint16) {
		text := slices.Insert(genome(1 + int(bases))[1:], int(bases)/2, middle...)
		built := wavelet.NewBytes(kerneltest.ReadOnly(t, text, kerneltest.End))
		saved := bittest.Saved(t, built)
		loaded, used, err := wavelet.LoadBytes(kerneltest.ReadOnly(t, append(saved, "trailer"...), kerneltest.Start))
		if err != nil || used != len(saved) {
			t.Fatalf("LoadBytes used %d of %d bytes: %v", used, len(saved), err)
		}
		checkBytes(t, built, text)
		kerneltest.EachTier(t, func(t *testing.T) { checkBytes(t, loaded, text) })
	})
}

func TestZeroBytesIsEmpty(t *testing.T) { checkBytes(t, new(wavelet.Bytes), nil) }

func TestRareBasesCostLittle(t *testing.T) {
	const n = 1 << 20
	gapped := slices.Concat(bytes.ReplaceAll(genome(n-n/16), []byte("N"), []byte("A")), bytes.Repeat([]byte("N"), n/16))
	for _, text := range [][]byte{genome(n), gapped} {
		if bits := 8 * float64(wavelet.NewBytes(text).Size()) / n; bits < 2 || bits > 2.8 {
			t.Errorf("a base takes %.2f bits", bits)
		}
	}
}

func TestSavedBytesOfBytesAreTheSameEverywhere(t *testing.T) {
	bittest.CheckSavedHash(t, wavelet.NewBytes(genome(70_000)), "2a66905b14f08f60")
	bittest.CheckSavedHash(t, wavelet.NewBytes(prose(70_000)), "1244f37b08af0a97")
}

func TestLoadBytesRefusesBadData(t *testing.T) {
	bad := [][]byte{bittest.Saved(t, mustNew(t, nil, wavelet.Options{}))}
	for _, text := range []string{"GATTACA", "a sentence"} {
		saved := bittest.Saved(t, wavelet.NewBytes([]byte(text)))
		for n := range saved {
			bad = append(bad, saved[:n])
		}
		for _, at := range []int{7, 9, 16, 32} { // version, length, size of the alphabet, layout
			altered := slices.Clone(saved)
			altered[at] ^= 64
			bad = append(bad, altered)
		}
	}
	for _, data := range bad {
		if _, _, err := wavelet.LoadBytes(data); err == nil {
			t.Errorf("loaded %x", data)
		}
	}
}

func FuzzLoadBytes(f *testing.F) {
	addDamaged(f, wavelet.NewBytes(genome(5000)))
	addDamaged(f, wavelet.NewBytes(prose(2000)))
	f.Fuzz(func(t *testing.T, data []byte) {
		b, _, err := wavelet.LoadBytes(kerneltest.ReadOnly(t, data[:len(data)&^7], kerneltest.End))
		if err != nil {
			return
		}
		for n, i := b.Len(), b.Len()-1; i >= 0; i -= 1 + n/50 {
			value, rank := b.AccessRank(i)
			if b.Access(i) != value {
				t.Errorf("Access(%d) = %d, but AccessRank gives %d, %d", i, b.Access(i), value, rank)
			}
			lo, hi := []int{i, 0}, []int{n, i}
			b.RankPairBatch(lo, hi, []byte{value, 'N'}, lo, hi)
		}
	})
}

func TestMistakesWithBytesPanic(t *testing.T) {
	b, one, two := wavelet.NewBytes([]byte("ACG")), []int{1}, []int{1, 2}
	for want, f := range map[string]func(){
		"position 3 is out of range with length 3": func() { b.Access(3) },
		"position -1 ": func() { b.AccessRank(-1) },
		"position 4 ":  func() { b.Rank('x', 4) },
		"range [2, 1) is out of range with length 3": func() { b.RankPair('A', 2, 1) },
		"range [-1, 1)":                    func() { b.RankPair('x', -1, 1) },
		"range [-2, -1)":                   func() { b.RankPair('A', -2, -1) },
		"range [1, 4)":                     func() { b.RankPairBatch(one, one, []byte("A"), one, []int{4}) },
		"dst has length 1":                 func() { b.RankPairBatch(two, one, []byte("AC"), two, two) },
		"1 values for 1 starts and 2 ends": func() { b.RankPairBatch(two, two, []byte("A"), one, two) },
	} {
		if got := bittest.PanicMessage(f); !strings.HasPrefix(got, "wavelet: "+want) {
			t.Errorf("panicked with %q, want %q", got, want)
		}
	}
}
