package topk_test

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func without(tb testing.TB, x *topk.Index, docs ...int) *topk.Index {
	tb.Helper()
	path := tempPath(tb)
	must(tb, x.Remove(tb.Context(), path, docs, topk.RemoveOptions{}))
	return open(tb, path)
}

func compacted(tb testing.TB, x *topk.Index, opts topk.Options) (path string) {
	tb.Helper()
	path = tempPath(tb)
	must(tb, x.Compact(tb.Context(), path, opts))
	return path
}

// checkWhole sits the oracle, and checks the statistics and the text too.
func (e oracle) checkWhole(t *testing.T, x *topk.Index) {
	t.Helper()
	size := 0
	for _, doc := range e.docs {
		size += len(doc.Text)
	}
	if x.Documents() != len(e.docs) || x.TextSize() != size {
		t.Fatalf("%d documents of %d bytes, want %d of %d", x.Documents(), x.TextSize(), len(e.docs), size)
	}
	if e.check(t, x); !x.Options().NoExtract && len(e.docs) > 0 {
		e.checkText(t, x)
	}
	must(t, x.Verify(t.Context(), nil))
}

func TestRemovalsLeaveAnIndexOfTheRest(t *testing.T) {
	for i, opts := range []topk.Options{
		{Step: 2}, {Preset: topk.Fast, Step: 2, Memory: 60_000}, {Preset: topk.Small, NoExtract: true}, {Preset: topk.Paper, Step: 3},
		{Array: topk.ArrayHybrid, Step: 2, NoExtract: true, Memory: 90_000},
	} {
		rng := seeded(30 + i)
		docs := slices.Concat(mutants(rng, 60, 100, 3), randomDocuments(rng, 12, 600, 256), documents("", "", "x"))
		rng.Shuffle(len(docs), func(i, j int) { docs[i], docs[j] = docs[j], docs[i] })
		x, patterns, marked := build(t, docs, opts), samplePatterns(rng, docs, scaled(40)), 0
		for round := 0; len(docs) > 0; round++ {
			gone := rng.Perm(len(docs))[:min(len(docs), 1+rng.IntN(12))]
			for _, hit := range x.Top([]byte{1}, 3) { // the winners, so that others must move up
				gone = append(gone, hit.Doc)
			}
			x = without(t, x, gone...)
			var rest []topk.Document
			for doc := range docs {
				if !slices.Contains(gone, doc) {
					rest = append(rest, docs[doc])
				}
			}
			docs, marked = rest, max(marked, x.Removed())
			newOracle(docs, append(patterns, []byte{1})).checkWhole(t, x)
			if round == 1 && !bytes.Equal(contents(t, compacted(t, x, opts)), contents(t, save(t, build(t, docs, opts)))) {
				t.Errorf("%+v: compacting differs from a fresh build", opts)
			}
		}
		if marked == 0 || x.Shards() != 0 || x.Removed() != 0 {
			t.Errorf("%+v: at most %d were marked, and %d shards are left", opts, marked, x.Shards())
		}
	}
}

func TestRemoveWithinMemory(t *testing.T) {
	docs, path := mutants(seeded(36), 100, 200, 4), tempPath(t)
	x, e := build(t, docs, topk.Options{}), newOracle(docs[40:], samplePatterns(seeded(36), docs, 20))
	gone := make([]int, 40)
	for i := range gone {
		gone[i] = i
	}
	must(t, x.Remove(t.Context(), path, gone, topk.RemoveOptions{Memory: 10_000}))
	e.checkWhole(t, open(t, path))
	err := x.Remove(t.Context(), tempPath(t), gone, topk.RemoveOptions{Memory: 500})
	if !errors.Is(err, topk.ErrMemory) || !strings.Contains(err.Error(), "doc0") {
		t.Errorf("with too little memory: %v", err)
	}
	wantPanic(t, "out of range", func() { without(t, x, 100) })
}

func TestMergeReplacesByName(t *testing.T) {
	named := func(list string) (docs []topk.Document) {
		for _, text := range strings.Fields(list) {
			docs = append(docs, topk.Document{Name: text[:1], Text: []byte(text)})
		}
		return docs
	}
	var indexes []*topk.Index
	for _, list := range []string{"a1 b1 a2 c1 d1 d2 e1", "b2 f1 f2", "a3 b3 b4"} {
		indexes = append(indexes, build(t, named(list), topk.Options{}))
	}
	path := tempPath(t)
	must(t, topk.MergeWith(t.Context(), path, topk.MergeOptions{Replace: true}, indexes...))
	newOracle(named("c1 d1 d2 e1 f1 f2 a3 b3 b4"), bytes.Fields([]byte("a b 1 2 3 a1"))).checkWhole(t, open(t, path))
}

func TestCompactBringsAnOldFileToTodaysParts(t *testing.T) {
	docs := goldenDocuments()
	for _, preset := range presets {
		x := without(t, open(t, goldenPath(1, preset.String())), 39) // which keeps the old parts, in a new file
		want := topk.Options{Preset: preset}
		if !reflect.DeepEqual(x.GivenOptions(), want) {
			t.Errorf("the given options are %+v", x.GivenOptions())
		}
		newOracle(docs[:39], [][]byte{[]byte("1 "), []byte("e")}).checkWhole(t, x)
		if !bytes.Equal(contents(t, compacted(t, x, want)), contents(t, save(t, build(t, docs[:39], want)))) {
			t.Errorf("%v differs from a fresh build", preset)
		}
	}
	err := build(t, docs, topk.Options{}).Compact(t.Context(), tempPath(t), topk.Options{Normalize: topk.FoldCase})
	if !strings.Contains(fmt.Sprint(err), "normalization cannot change") {
		t.Errorf("with another normalization: %v", err)
	}
}

// Shards are asked for their share of k at first, which is too little where the winners lie together.
func TestWinnersInFewShards(t *testing.T) {
	rng := seeded(37)
	docs := randomDocuments(rng, 600, 60, 2)
	for i := 290; i < 340; i++ {
		docs[i].Text = randomText(rng, 90, 2)
	}
	e := newOracle(docs, samplePatterns(rng, docs, scaled(100)))
	for _, opts := range presetsAndVariants(1) {
		opts.Memory = 40_000
		e.check(t, build(t, docs, opts))
	}
}
