package corpus

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestFolderAndItsPatterns(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"b": "klmnopqrstuvwxyz", "a": "abcd\x01fghij", "empty": ""} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	c, err := Load(dir)
	if err != nil || string(c.Text) != "abcd fghij\x01klmnopqrstuvwxyz\x01" || len(c.Docs) != 2 {
		t.Fatalf("%+v, %v", c, err)
	}
	// Python's Random(1).randrange(25) starts 4, 18, 24, 2.
	if got := bytes.Join(c.Patterns(3, 4), []byte("|")); string(got) != " fg|rst|xyz|cd " {
		t.Errorf("patterns %q", got)
	}
	if got := c.Patterns(20, 1); got != nil {
		t.Errorf("patterns longer than any document: %q", got)
	}
}

func bruteForce(docs []topk.Document, pattern []byte) (hits []topk.Hit) {
	for i, doc := range docs {
		hit := topk.Hit{Doc: i}
		for text := doc.Text; bytes.Contains(text, pattern); hit.Freq++ {
			text = text[bytes.Index(text, pattern)+1:]
		}
		if hit.Freq > 0 {
			hits = append(hits, hit)
		}
	}
	slices.SortStableFunc(hits, func(a, b topk.Hit) int { return cmp.Compare(b.Freq, a.Freq) })
	return hits
}

func TestTopOnSamplesOfRealCollections(t *testing.T) {
	if os.Getenv("WAVETOP_DATA") == "" || testing.Short() {
		t.Skip("this needs WAVETOP_DATA, and no -short")
	}
	for _, name := range append(slices.Clone(Standard), "chinese") {
		c, err := Load(name)
		if err != nil {
			t.Fatal(err)
		}
		const sampleBytes = 1_500_000
		var docs []topk.Document
		for i := 0; i < len(c.Docs); i += len(c.Text) / sampleBytes {
			docs = append(docs, c.Docs[i])
		}
		patterns := slices.Concat(c.Patterns(1, 5), c.Patterns(3, 40), c.Patterns(8, 40), c.Patterns(20, 15))
		var answers [][]topk.Hit
		for _, pattern := range patterns {
			answers = append(answers, bruteForce(docs, pattern))
		}
		for _, preset := range []topk.Preset{topk.Balanced, topk.Fast, topk.Small, topk.Paper} {
			x, err := topk.Build(t.Context(), docs, topk.Options{Preset: preset})
			if err != nil {
				t.Fatal(err)
			}
			for i, pattern := range patterns {
				for _, k := range []int{1, 4, 10, 100, len(docs)} {
					if got, want := x.Top(pattern, k), answers[i][:min(k, len(answers[i]))]; !slices.Equal(got, want) {
						t.Fatalf("%s, %v: Top(%q, %d) = %v, want %v", name, preset, pattern, k, got, want)
					}
				}
			}
		}
	}
}

func collectionOf(t *testing.T, texts ...string) *Collection {
	t.Helper()
	c, err := collect("test", func(add func([]byte)) error {
		for _, text := range texts {
			add([]byte(text))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestPrefix(t *testing.T) {
	for size, want := range map[int]string{0: "ab\x01", 3: "ab\x01", 4: "ab\x01c\x01", 99: "ab\x01c\x01d\x01"} {
		if c := collectionOf(t, "ab", "c", "d").Prefix(size); string(c.Text) != want || len(c.Docs) != bytes.Count(c.Text, []byte{Terminator}) {
			t.Errorf("%d bytes gave %q in %d documents", size, c.Text, len(c.Docs))
		}
	}
}

func TestIntervalsHoldTheDocumentsOfAPattern(t *testing.T) {
	c := collectionOf(t, "abab", "cc", "bab")
	sa, err := c.SuffixArray(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	docs := c.ToDocumentArray(slices.Clone(sa))
	for pattern, want := range map[string][]uint32{"ab": {0, 0, 2}, "c": {1, 1}, "z": nil} {
		lo, hi := c.Interval(sa, []byte(pattern))
		if got := slices.Sorted(slices.Values(docs[lo:hi])); !slices.Equal(got, want) {
			t.Errorf("%q is in %v, want %v", pattern, got, want)
		}
	}
}
