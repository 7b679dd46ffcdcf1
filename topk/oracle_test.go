package topk_test

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

// occurrences returns where pattern starts in text, by looking.
func occurrences(text, pattern []byte) (offsets []int) {
	for from := 0; len(pattern) > 0; {
		i := bytes.Index(text[from:], pattern)
		if i < 0 {
			break
		}
		offsets, from = append(offsets, from+i), from+i+1
	}
	return offsets
}

func rank(hits []topk.Hit) []topk.Hit {
	hits = slices.DeleteFunc(hits, func(h topk.Hit) bool { return h.Freq == 0 })
	slices.SortFunc(hits, func(a, b topk.Hit) int { return cmp.Or(b.Freq-a.Freq, a.Doc-b.Doc) })
	return hits
}

// bruteForce returns every document that holds pattern, in order.
func bruteForce(docs []topk.Document, pattern []byte) (hits []topk.Hit) {
	for i, doc := range docs {
		if freq := len(occurrences(doc.Text, pattern)); freq > 0 {
			hits = append(hits, topk.Hit{Doc: i, Freq: freq})
		}
	}
	return rank(hits)
}

// An oracle is a collection with patterns and their right answers.
type oracle struct {
	docs     []topk.Document
	patterns [][]byte
	answers  [][]topk.Hit
}

func newOracle(docs []topk.Document, patterns [][]byte) oracle {
	e := oracle{docs: docs, patterns: patterns}
	for _, pattern := range patterns {
		e.answers = append(e.answers, bruteForce(docs, pattern))
	}
	return e
}

// testedKs lie on both sides of the lengths of the stored lists.
func testedKs() []int {
	if testing.Short() {
		return []int{1, 4, 10, math.MaxInt}
	}
	return []int{1, 2, 3, 4, 5, 10, 16, 17, 33, 100, math.MaxInt}
}

func (e oracle) check(t *testing.T, x *topk.Index) {
	t.Helper()
	for _, k := range testedKs() {
		batch := x.TopBatch(e.patterns, k)
		for i, pattern := range e.patterns {
			want := e.answers[i][:min(k, len(e.answers[i]))]
			if got := x.Top(pattern, k); !slices.Equal(got, want) || !slices.Equal(batch[i], want) {
				t.Fatalf("%+v, %s\nTop(%.40q, %d) = %.400s\nin a batch %.400s\nwant %.400s",
					x.Options(), describe(e.docs), pattern, k, fmt.Sprint(got), fmt.Sprint(batch[i]), fmt.Sprint(want))
			}
		}
	}
	for i, pattern := range e.patterns {
		want := 0
		for _, hit := range e.answers[i] {
			want += hit.Freq
		}
		if got := x.Count(pattern); got != want {
			t.Fatalf("%s: Count(%.40q) = %d, want %d", describe(e.docs), pattern, got, want)
		}
		if got := x.DocumentCount(pattern); got != len(e.answers[i]) {
			t.Fatalf("%s: DocumentCount(%.40q) = %d, want %d", describe(e.docs), pattern, got, len(e.answers[i]))
		}
	}
	e.checkSearch(t, x, 6)
}

func describe(docs []topk.Document) string {
	return fmt.Sprintf("%d documents, from %.20q", len(docs), docs[:min(len(docs), 4)])
}

func build(tb testing.TB, docs []topk.Document, opts topk.Options) *topk.Index {
	tb.Helper()
	x, err := topk.Build(tb.Context(), docs, opts)
	if err != nil {
		tb.Fatalf("%+v: %v", opts, err)
	}
	return x
}

var presets = []topk.Preset{topk.Balanced, topk.Fast, topk.Small, topk.Paper}

// checkPresets checks every preset at each step; 0 is the preset's own.
func (e oracle) checkPresets(t *testing.T, steps ...int) {
	t.Helper()
	for _, preset := range presets {
		for _, step := range steps {
			e.check(t, build(t, e.docs, topk.Options{Preset: preset, Step: step}))
		}
	}
}

func documents[T string | []byte](texts ...T) (docs []topk.Document) {
	for i, text := range texts {
		docs = append(docs, topk.Document{Name: fmt.Sprint("doc", i), Text: []byte(text)})
	}
	return docs
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func randomText(rng *rand.Rand, length, letters int) []byte {
	text := make([]byte, length)
	for i := range text {
		text[i] = byte(rng.IntN(letters))
	}
	return text
}

func randomDocuments(rng *rand.Rand, count, longest, letters int) []topk.Document {
	texts := make([][]byte, count)
	for i := range texts {
		texts[i] = randomText(rng, rng.IntN(longest+1), letters)
	}
	return documents(texts...)
}

// mutants returns copies of one text, each with a few bytes changed.
func mutants(rng *rand.Rand, count, length, letters int) []topk.Document {
	original, texts := randomText(rng, length, letters), make([][]byte, count)
	for i := range texts {
		texts[i] = slices.Clone(original[rng.IntN(length/4):])
		for range rng.IntN(4) {
			texts[i][rng.IntN(len(texts[i]))] = byte(rng.IntN(letters))
		}
	}
	return documents(texts...)
}

// samplePatterns returns substrings, mostly short, and some that were altered or cross a document's end.
func samplePatterns(rng *rand.Rand, docs []topk.Document, count int) (patterns [][]byte) {
	var all []byte
	for _, doc := range docs {
		all = append(all, doc.Text...)
	}
	for range min(count, len(all)) {
		rest := all[rng.IntN(len(all)):]
		pattern := slices.Clone(rest[:min(len(rest), 1+rng.IntN(2<<rng.IntN(7)))])
		if rng.IntN(10) == 0 {
			pattern[rng.IntN(len(pattern))]++
		}
		patterns = append(patterns, pattern)
	}
	return append(patterns, nil, []byte("x"))
}

// scaled returns n, or less under -short.
func scaled(n int) int {
	if testing.Short() {
		return n/8 + 1
	}
	return n
}
