package topk_test

import (
	"bytes"
	"errors"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/topk"
)

// A savedIndex is an index file to damage. Opened without checks, it is as good as a
// file with valid checksums and nonsense inside.
type savedIndex struct {
	oracle
	intact []byte
}

func savedIndexes(tb testing.TB) (all []savedIndex) {
	rng := seeded(20)
	docs := append(mutants(rng, 21, 60, 3), randomDocuments(rng, 1, 600, 40)...)
	e := newOracle(docs, samplePatterns(rng, docs, 25))
	for _, opts := range presetsAndVariants(3) {
		all = append(all, savedIndex{e, contents(tb, save(tb, build(tb, docs, opts)))})
	}
	x := without(tb, build(tb, docs, topk.Options{Step: 3}), 2, 3, 4, 5, 11, 20)
	return append(all, savedIndex{e, contents(tb, save(tb, without(tb, x, 0)))})
}

// survive overwrites bytes and uses whatever opens. It reports whether anything did.
func (v savedIndex) survive(t *testing.T, path string, at int, garbage []byte) bool {
	data := slices.Clone(v.intact)
	copy(data[at%len(data):], garbage)
	must(t, os.WriteFile(path, data, 0o600))
	x, err := topk.OpenWith(path, topk.OpenOptions{NoVerify: true})
	if err != nil {
		return false
	}
	defer func() { must(t, x.Close()) }()
	for _, k := range []int{1, 5, math.MaxInt} {
		for i, hits := range x.TopBatch(v.patterns, k) {
			for _, hit := range hits[:min(len(hits), 2)] {
				x.Name(hit.Doc)
				_, _ = x.Locate(v.patterns[i], hit.Doc, 1) // only surviving matters
			}
		}
	}
	for i, score := range scores {
		x.DocumentCount(v.patterns[i])
		for _, hit := range x.Search(topk.Query{Any: v.patterns[i : i+3], All: v.patterns[:i%2], Score: score}, 1+at%3) {
			x.Name(hit.Doc)
		}
	}
	for doc := range x.Documents() {
		_, _ = x.Extract(doc, 0, x.DocumentSize(doc))
		_, _, _ = x.Line(doc, x.DocumentSize(doc))
	}
	if x.Documents() > 0 && at%4 == 0 {
		_ = x.Remove(t.Context(), path+".less", []int{0}, topk.RemoveOptions{})
	}
	if bytes.Equal(data, v.intact) {
		return true
	}
	if err = x.Verify(t.Context(), nil); err != nil && !errors.Is(err, topk.ErrDamaged) {
		t.Errorf("Verify = %v, which is not ErrDamaged", err)
	}
	// What passes Verify is the true index of some documents, and Extract says which.
	if err == nil && x.Options().Normalize == 0 {
		docs := make([]topk.Document, x.Documents())
		for doc := range docs {
			docs[doc].Text, _ = x.Extract(doc, 0, x.DocumentSize(doc))
		}
		newOracle(docs, v.patterns).check(t, x)
	}
	return true
}

func TestNonsenseInsideDoesNoHarm(t *testing.T) {
	all, path := savedIndexes(t), tempPath(t)
	kerneltest.EachTier(t, func(t *testing.T) {
		rng, opened := seeded(len(t.Name())), 0
		for trial := range scaled(40 * len(all)) {
			garbage := randomText(rng, 1<<rng.IntN(7), 256)
			if trial%3 == 0 {
				garbage = bytes.Repeat([]byte{byte(-(trial % 2))}, len(garbage))
			}
			if all[rng.IntN(len(all))].survive(t, path, rng.IntN(1<<20), garbage) {
				opened++
			}
		}
		if opened == 0 {
			t.Error("no damaged file reached the queries")
		}
	})
}

func FuzzNonsenseInside(f *testing.F) {
	all := savedIndexes(f)
	for i := range all {
		f.Add(uint8(i), uint16(900*(i+1)), []byte{0xff, 0xff, 0xff, 0x7f})
	}
	f.Fuzz(func(t *testing.T, which uint8, at uint16, garbage []byte) {
		all[int(which)%len(all)].survive(t, tempPath(t), int(at), garbage)
	})
}
