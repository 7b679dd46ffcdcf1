package topk_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/topk"
)

// words returns every string over letters of up to the given length.
func words(letters string, longest int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < longest; i++ {
		for _, letter := range letters {
			all = append(all, all[i]+string(letter))
		}
	}
	return all
}

func TestEveryTinyCollection(t *testing.T) {
	for letters, longest := range map[string]int{"ab": 7, "abc": 5} {
		if testing.Short() {
			longest -= 2
		}
		var patterns [][]byte
		for _, word := range words(letters, 5-len(letters)) {
			patterns = append(patterns, []byte(word))
		}
		for _, collection := range words(letters+"|", longest) {
			newOracle(documents(strings.Split(collection, "|")...), patterns).checkPresets(t, 1)
		}
	}
}

func TestRandomCollections(t *testing.T) {
	kerneltest.EachTier(t, func(t *testing.T) {
		for seed := range scaled(24) {
			rng := seeded(seed)
			letters := []int{1, 2, 4, 20, 255, 256}[seed%6]
			docs := randomDocuments(rng, 1+rng.IntN(400), 1+rng.IntN(200), letters)
			newOracle(docs, samplePatterns(rng, docs, 60)).checkPresets(t, 0, 1, 3)
		}
	})
}

func TestRepetitiveCollections(t *testing.T) {
	kerneltest.EachTier(t, func(t *testing.T) {
		for seed := range scaled(12) {
			rng := seeded(seed)
			docs := mutants(rng, 1+rng.IntN(300), 20+rng.IntN(150), 2+seed%4)
			newOracle(docs, samplePatterns(rng, docs, 100)).checkPresets(t, 0, 1, 3)
		}
	})
}

func fibonacci(length int) []byte {
	before, text := []byte("a"), []byte("ab")
	for len(text) < length {
		before, text = text, slices.Concat(text, before)
	}
	return text[:length]
}

// Quadratic construction would not finish these.
func TestWorstCasesOfConstruction(t *testing.T) {
	size := scaled(1 << 20)
	for name, docs := range map[string][]topk.Document{
		"one byte":  documents(bytes.Repeat([]byte{0}, size), []byte{0, 0}),
		"Fibonacci": documents(fibonacci(size/2), fibonacci(size/3), fibonacci(size/5)),
		"identical": documents(slices.Repeat([][]byte{randomText(seeded(1), 200, 26)}, size/200)...),
	} {
		t.Run(name, func(t *testing.T) { newOracle(docs, samplePatterns(seeded(2), docs, 12)).checkPresets(t, 0) })
	}
}

func TestNoDocumentsAndEmptyOnes(t *testing.T) {
	patterns := [][]byte{nil, {0}, []byte("a"), []byte("aa")}
	for _, docs := range [][]topk.Document{nil, documents(""), documents("", "", ""), documents("", "a", "", "aaaa", "")} {
		newOracle(docs, patterns).checkPresets(t, 0, 1)
		if x := build(t, docs, topk.Options{}); x.Documents() != len(docs) {
			t.Errorf("%s: Documents() = %d", describe(docs), x.Documents())
		}
	}
}

func TestMoreDocumentsThan16BitsNumber(t *testing.T) {
	rng := seeded(3)
	docs := randomDocuments(rng, 65537, 5, 4)
	docs[65536].Text = bytes.Repeat([]byte{0, 1}, 9)
	newOracle(docs, append(samplePatterns(rng, docs, scaled(16)), []byte{0, 1})).checkPresets(t, 0)
}

func TestWinnerWhollyInAFlank(t *testing.T) {
	// Every sample that starts with x goes on with m, so the locus of x is xm.
	// The winner's rows, xa or xz, lie just outside it.
	for _, edge := range []string{"xa", "xz"} {
		for padding := range scaled(32) {
			texts := append(slices.Repeat([]string{"xm"}, 600), strings.Repeat(edge, 3), strings.Repeat("b", padding))
			e := newOracle(documents(texts...), [][]byte{[]byte("x")})
			if e.answers[0][0] != (topk.Hit{Doc: 600, Freq: 3}) {
				t.Fatalf("the winner is %v", e.answers[0][0])
			}
			e.checkPresets(t, 0, 8)
		}
	}
}

func TestLargeKWithFewDocumentsToFind(t *testing.T) {
	// Some long documents share the letters 0 and 1, and thousands of short ones have 2.
	for _, holders := range []int{3, 4, 17} {
		rng, texts := seeded(holders), slices.Repeat([][]byte{{2}}, 5000)
		for i := range holders {
			texts[200*i] = randomText(rng, 150_000/holders, 2)
		}
		texts[4999] = []byte{0} // in a flank
		newOracle(documents(texts...), [][]byte{{0}, {1}}).checkPresets(t, 0)
	}
}

func TestNoHitsForKBelowOne(t *testing.T) {
	x := build(t, documents("aaaa"), topk.Options{})
	for _, k := range []int{0, -1} {
		if hits, batch := x.Top([]byte("a"), k), x.TopBatch([][]byte{{'a'}}, k); len(hits) > 0 || len(batch) != 1 || len(batch[0]) > 0 {
			t.Errorf("k = %d: %v and %v", k, hits, batch)
		}
	}
}
