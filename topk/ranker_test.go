package topk_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

// naiveRows sorts the suffixes of each document on its own, unlike Build.
func naiveRows(docs []topk.Document) (suffixes [][]byte, owners, lcp []int32) {
	type row struct {
		suffix []byte
		doc    int32
	}
	var rows []row
	for i, doc := range docs {
		for at := range doc.Text {
			rows = append(rows, row{doc.Text[at:], int32(i)})
		}
	}
	slices.SortFunc(rows, func(a, b row) int { return bytes.Compare(a.suffix, b.suffix) })
	for i, r := range rows {
		shared := 0
		for i > 0 && shared < len(r.suffix) && bytes.HasPrefix(rows[i-1].suffix, r.suffix[:shared+1]) {
			shared++
		}
		suffixes, owners, lcp = append(suffixes, r.suffix), append(owners, r.doc), append(lcp, int32(shared))
	}
	return suffixes, owners, lcp
}

func TestRankerOnTheCallersRows(t *testing.T) {
	rng := seeded(12)
	docs := mutants(rng, 80, 60, 3)
	suffixes, owners, lcp := naiveRows(docs)
	lcp[0] = -1 // as some libraries leave it
	for _, opts := range presetsAndVariants(2) {
		r, err := topk.NewRanker(t.Context(), owners, lcp, opts)
		if err != nil {
			t.Fatal(err)
		}
		if opts.Preset != topk.Balanced || opts.Tree != 0 {
			r = reloaded(t, r)
		}
		if size := r.Size(); size < len(owners)/8 {
			t.Errorf("%+v: %d rows take %d bytes", opts, len(owners), size)
		}
		check := func(lo, hi int) {
			want := make([]topk.Hit, len(docs))
			for _, doc := range owners[lo:hi] {
				want[doc] = topk.Hit{Doc: int(doc), Freq: want[doc].Freq + 1}
			}
			want = rank(want)
			for _, k := range testedKs() {
				if got := r.Top(lo, hi, k); !slices.Equal(got, want[:min(k, len(want))]) {
					t.Fatalf("%+v: Top(%d, %d, %d) = %v; all are %v", opts, lo, hi, k, got, want)
				}
			}
		}
		for _, pattern := range samplePatterns(rng, docs, 100) {
			lo, _ := slices.BinarySearchFunc(suffixes, pattern, bytes.Compare)
			hi := lo
			for hi < len(suffixes) && bytes.HasPrefix(suffixes[hi], pattern) {
				hi++
			}
			check(lo, hi)
			check(max(0, lo-rng.IntN(9)), max(lo, hi-rng.IntN(9)))
			check(lo, min(len(owners), hi+rng.IntN(9)))
		}
		wantPanic(t, "out of range", func() { r.Top(0, len(owners)+1, 1) })
	}
}

func TestRankerRefusesBadArrays(t *testing.T) {
	for want, arrays := range map[string][2][]int{
		"2 documents but 1": {{0, 1}, {0}},
		"document -1":       {{0, -1}, {0, 0}},
		"LCP value -2":      {{0, 1}, {0, -2}},
	} {
		if _, err := topk.NewRanker(t.Context(), arrays[0], arrays[1], topk.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v, want %q", arrays, err, want)
		}
	}
}

func TestRankerProgressEndsAtOne(t *testing.T) {
	var last float64
	_, err := topk.NewRanker(t.Context(), []int{0, 1}, []int{0, 0}, topk.Options{Progress: func(p topk.Progress) { last = p.Done }})
	if err != nil || last != 1 {
		t.Errorf("progress ended at %v: %v", last, err)
	}
}

func written(t *testing.T, r *topk.Ranker) []byte {
	t.Helper()
	var data bytes.Buffer
	if n, err := r.WriteTo(&data); err != nil || int(n) != data.Len() {
		t.Fatalf("WriteTo = %d, %v, and wrote %d bytes", n, err, data.Len())
	}
	return data.Bytes()
}

func reloaded(t *testing.T, r *topk.Ranker) *topk.Ranker {
	t.Helper()
	data := written(t, r)
	loaded, n, err := topk.LoadRanker(append(data, "the caller's own"...))
	if err != nil || n != len(data) || loaded.Size() != r.Size() {
		t.Fatalf("LoadRanker read %d bytes of %d: %v", n, len(data), err)
	}
	return loaded
}

// joined returns documents as an FM-index has them: one text with separators, and its suffix array.
func joined(docs []topk.Document) (text []byte, sa []int32, ends []int) {
	for _, doc := range docs {
		text = append(append(text, doc.Text...), '$')
		ends = append(ends, len(text))
	}
	for at := range text {
		sa = append(sa, int32(at))
	}
	slices.SortFunc(sa, func(a, b int32) int { return bytes.Compare(text[a:], text[b:]) })
	return text, sa, ends
}

func (e oracle) checkRanker(t *testing.T, r *topk.Ranker, text []byte, sa []int32) {
	t.Helper()
	for i, pattern := range e.patterns {
		lo, _ := slices.BinarySearchFunc(sa, pattern, func(at int32, p []byte) int { return bytes.Compare(text[at:], p) })
		hi := lo
		for len(pattern) > 0 && hi < len(sa) && bytes.HasPrefix(text[sa[hi]:], pattern) {
			hi++
		}
		if got, want := r.Top(lo, hi, 5), e.answers[i]; !slices.Equal(got, want[:min(5, len(want))]) {
			t.Fatalf("Top of %q = %v; all are %v", pattern, got, want)
		}
	}
}

func TestRankerFromASuffixArray(t *testing.T) {
	rng := seeded(23)
	for _, docs := range [][]topk.Document{mutants(rng, 60, 80, 3), randomDocuments(rng, 200, 4, 2), documents("")} {
		e := newOracle(docs, samplePatterns(rng, docs, 100))
		text, sa, ends := joined(docs)
		separators := slices.Clone(ends)
		for i := range separators {
			separators[i]--
		}
		for _, sa := range [][]int32{sa, append([]int32{int32(len(text))}, sa...)} {
			for _, ends := range [][]int{ends, separators} {
				r, err := topk.NewRankerFromSuffixArray(t.Context(), text, sa, ends, topk.Options{Step: 2})
				must(t, err)
				e.checkRanker(t, r, text, sa)
			}
		}
	}
}

func TestRankerRefusesWhatIsNoSuffixArray(t *testing.T) {
	for _, c := range []struct {
		sa, ends []int
		want     string
	}{
		{[]int{2, 1, 0}, []int{3}, "not that of the text"},
		{[]int{2, 0, 0}, []int{3}, "not that of the text"},
		{[]int{2, 0, 3}, []int{3}, "not that of the text"},
		{[]int{2, 0, -1}, []int{3}, "outside the text"},
		{[]int{2, 0}, []int{3}, "has 2 rows"},
		{[]int{2, 0, 1}, []int{0, 1}, "ends at 1"},
		{[]int{2, 0, 1}, []int{4}, "ends at 4"},
		{[]int{2, 0, 1}, []int{2, 1, 3}, "out of order"},
		{[]int{2, 0, 1}, nil, "0 documents"},
	} {
		_, err := topk.NewRankerFromSuffixArray(t.Context(), []byte("aba"), c.sa, c.ends, topk.Options{})
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%v: %v", c, err)
		}
	}
}

// Every later version must pass this on the same file.
func TestGoldenRankerLoads(t *testing.T) {
	docs, path := goldenDocuments()[2:], filepath.Join("testdata", "golden", "v2-ranker.bin")
	text, sa, ends := joined(docs)
	if _, err := os.Stat(path); err != nil && *writeGolden {
		r, err := topk.NewRankerFromSuffixArray(t.Context(), text, sa, ends, topk.Options{})
		must(t, err)
		must(t, os.WriteFile(path, written(t, r), 0o644))
	}
	r, _, err := topk.LoadRanker(contents(t, path))
	must(t, err)
	newOracle(docs, samplePatterns(seeded(24), docs, 40)).checkRanker(t, r, text, sa)
}

func TestDamagedRankerDoesNoHarm(t *testing.T) {
	rng := seeded(25)
	_, owners, lcp := naiveRows(mutants(rng, 20, 60, 3))
	if hits := reloaded(t, new(topk.Ranker)).Top(0, 0, 1); hits != nil {
		t.Errorf("the zero Ranker has the hits %v", hits)
	}
	for _, opts := range presetsAndVariants(2) {
		r, err := topk.NewRanker(t.Context(), owners, lcp, opts)
		must(t, err)
		intact := written(t, r)
		for range scaled(80) {
			if _, _, err := topk.LoadRanker(intact[:rng.IntN(len(intact))]); err == nil {
				t.Fatal("a ranker that was cut short has loaded")
			}
			data := slices.Clone(intact)
			copy(data[rng.IntN(len(data)):], randomText(rng, 1<<rng.IntN(5), 256))
			if r, _, err := topk.LoadRanker(data); err == nil {
				topOrOutOfRange(r, rng.IntN(len(owners)), len(owners))
			}
		}
	}
}

// topOrOutOfRange lets only the panic pass that damage to the number of rows calls for.
func topOrOutOfRange(r *topk.Ranker, lo, hi int) {
	defer func() {
		if p := recover(); p != nil && !strings.HasPrefix(fmt.Sprint(p), "topk: rows") {
			panic(p)
		}
	}()
	r.Top(lo, hi, 3)
	r.Top(0, lo, math.MaxInt)
}
