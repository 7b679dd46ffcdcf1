package qgram

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// sortedText returns a text of a few skewed symbols, with some ends of documents.
func sortedText(t *testing.T) (text []byte, sa, lcp []uint32) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		text = append(text, byte(3-rng.IntN(1+rng.IntN(1+rng.IntN(4)))))
	}
	sa, err := suffix.Sort(t.Context(), text, func(float64) {})
	if err == nil {
		lcp, err = suffix.LCP(t.Context(), text, sa, func(float64) {})
	}
	if err != nil {
		t.Fatal(err)
	}
	return text, sa, lcp
}

func build(t *testing.T, text []byte, sa, lcp []uint32, size int) *Table {
	table, err := Build(t.Context(), text, sa, lcp, size)
	if err == nil {
		err = table.Verify(text, sa)
	}
	if err != nil || codec.Size(&table) > size+128 {
		t.Fatalf("%d bytes for a limit of %d, with the error %v", codec.Size(&table), size, err)
	}
	return codectest.Reload(t, &table, decodePointer)
}

func decodePointer(r *codec.Reader) *Table {
	table := Decode(r)
	return &table
}

func TestLongestGivesTheIntervalOfASuffixOfThePattern(t *testing.T) {
	text, sa, lcp := sortedText(t)
	skipped := -1
	for _, size := range []int{0, 64, 1024, 1 << 20} {
		table, sum := build(t, text, sa, lcp, size), 0
		for at := 0; at < 3000; at += 7 {
			pattern := text[at:][:1+at%11]
			if slices.Contains(pattern, 0) {
				continue
			}
			q, lo, hi := table.Longest(pattern)
			sum += q
			for row := 0; q > 0 && row < len(sa); row++ {
				if bytes.HasPrefix(text[sa[row]:], pattern[len(pattern)-q:]) != (lo <= uint32(row) && uint32(row) < hi) {
					t.Fatalf("the last %d of %v have rows %d to %d, which is wrong at row %d", q, pattern, lo, hi, row)
				}
			}
		}
		if sum <= skipped {
			t.Errorf("%d bytes skip %d symbols, and fewer bytes skipped %d", size, sum, skipped)
		}
		skipped = sum
	}
}

func TestVerifyFindsEveryChangedInterval(t *testing.T) {
	text, sa, lcp := sortedText(t)
	words := build(t, text, sa, lcp, 512).words
	for i := 1; i < len(words); i += 2 {
		for _, change := range []uint64{1, 1 << 32, 1 << 63} {
			damaged := Table{slices.Clone(words)}
			if damaged.words[i] ^= change; damaged.Verify(text, sa) == nil {
				t.Errorf("word %d passes with %#x changed", i, change)
			}
		}
	}
}
