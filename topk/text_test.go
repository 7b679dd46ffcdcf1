package topk_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func (e oracle) checkText(t *testing.T, x *topk.Index) {
	t.Helper()
	rng := seeded(4)
	for doc, d := range e.docs {
		lo := rng.IntN(len(d.Text) + 1)
		for _, span := range [][2]int{{0, len(d.Text)}, {lo, lo + rng.IntN(len(d.Text)-lo+1)}} {
			if got, err := x.Extract(doc, span[0], span[1]); err != nil || !bytes.Equal(got, d.Text[span[0]:span[1]]) {
				t.Fatalf("Extract(%d, %v) = %.40q, %v; the text is %.40q", doc, span, got, err, d.Text[span[0]:span[1]])
			}
		}
		if x.Name(doc) != d.Name || x.DocumentSize(doc) != len(d.Text) {
			t.Fatalf("document %d is %q with %d bytes", doc, x.Name(doc), x.DocumentSize(doc))
		}
	}
	for i, pattern := range e.patterns {
		doc := rng.IntN(len(e.docs))
		if hits := e.answers[i]; len(hits) > 0 && i%4 > 0 {
			doc = hits[rng.IntN(len(hits))].Doc
		}
		var want []topk.Match
		for _, at := range occurrences(e.docs[doc].Text, pattern) {
			want = append(want, topk.Match{Lo: at, Hi: at + len(pattern)})
		}
		for _, limit := range []int{0, 2, math.MaxInt} {
			if got, err := x.Locate(pattern, doc, limit); err != nil || !slices.Equal(got, want[:min(limit, len(want))]) {
				t.Fatalf("Locate(%q, %d, %d) = %v, %v; all are %v", pattern, doc, limit, got, err, want)
			}
		}
	}
}

func TestExtractAndLocate(t *testing.T) {
	for seed := range scaled(24) {
		rng := seeded(seed)
		docs := randomDocuments(rng, 1+rng.IntN(20), 1<<rng.IntN(13), []int{256, 1, 3, 40}[seed%4])
		newOracle(docs, samplePatterns(rng, docs, 30)).checkText(t, build(t, docs, topk.Options{Preset: presets[seed%len(presets)]}))
	}
}

func TestNoExtractIsSmallerAndSaysSo(t *testing.T) {
	docs := randomDocuments(seeded(5), 10, 5000, 20)
	x := build(t, docs, topk.Options{NoExtract: true})
	if with := build(t, docs, topk.Options{}); x.Size() >= with.Size() {
		t.Errorf("%d bytes without samples, %d with", x.Size(), with.Size())
	}
	if _, err := x.Extract(0, 0, 1); !errors.Is(err, topk.ErrNoExtract) {
		t.Errorf("Extract: %v", err)
	}
	if _, err := x.Locate([]byte{1}, 0, 1); !errors.Is(err, topk.ErrNoExtract) {
		t.Errorf("Locate: %v", err)
	}
}

func TestPatternsAreNormalizedAsTheTextWas(t *testing.T) {
	docs := documents("Cafe\u0301\r\nCAF\u00c9\n", "ac gT")
	for _, c := range []struct {
		rules   topk.Normalization
		pattern string
		want    int
	}{
		{0, "caf\u00e9", 0},
		{0, "\r\n", 1},
		{topk.ComposeAccents, "Caf\u00e9", 1},
		{topk.ComposeAccents | topk.FoldCase, "cAfe\u0301", 2},
		{topk.UnifyLineEnds, "\r\n", 2},
		{topk.CleanSequence, "Acg t", 1},
		{topk.CleanSequence, " ", 0},
	} {
		if got := build(t, docs, topk.Options{Normalize: c.rules}).Count([]byte(c.pattern)); got != c.want {
			t.Errorf("rules %b: Count(%q) = %d, want %d", c.rules, c.pattern, got, c.want)
		}
	}
}
