package topk_test

import (
	"bytes"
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
		if size := r.Size(); size < len(owners)/8 {
			t.Errorf("%+v: %d rows take %d bytes", opts, len(owners), size)
		}
		check := func(lo, hi int) {
			want := make([]topk.Hit, len(docs))
			for _, doc := range owners[lo:hi] {
				want[doc] = topk.Hit{Doc: int(doc), Freq: want[doc].Freq + 1}
			}
			want = rank(want)
			for _, k := range examKs() {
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
