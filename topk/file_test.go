package topk_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/topk"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func tempPath(tb testing.TB) string { return filepath.Join(tb.TempDir(), "index.wtop") }

func save(tb testing.TB, x *topk.Index) (path string) {
	tb.Helper()
	path = tempPath(tb)
	must(tb, x.Save(path))
	return path
}

func open(tb testing.TB, path string) *topk.Index {
	tb.Helper()
	x, err := topk.Open(path)
	must(tb, err)
	tb.Cleanup(func() { must(tb, x.Close()) })
	return x
}

func contents(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	must(tb, err)
	return data
}

func TestSavedIndexOpensWhole(t *testing.T) {
	rng := seeded(13)
	docs := randomDocuments(rng, 60, 300, 256)
	e := newOracle(docs, samplePatterns(rng, docs, scaled(100)))
	for _, preset := range presets {
		for _, opts := range []topk.Options{{Preset: preset, Step: 2}, {Preset: preset, Memory: 50_000, NoExtract: true}} {
			built := build(t, docs, opts)
			x := open(t, save(t, built))
			if !reflect.DeepEqual(x.Options(), built.Options()) || x.Size() != built.Size() || x.TextSize() != built.TextSize() {
				t.Errorf("saved %+v in %d bytes, opened %+v in %d", built.Options(), built.Size(), x.Options(), x.Size())
			}
			if e.check(t, x); !opts.NoExtract {
				e.checkText(t, x)
			}
			must(t, x.Verify(t.Context(), nil))
		}
	}
	newOracle(nil, [][]byte{{1}}).check(t, open(t, save(t, build(t, nil, topk.Options{}))))
}

func TestVerifyOverManyChunks(t *testing.T) {
	docs := randomDocuments(seeded(14), 5, scaled(1<<17)+1<<16, 256)
	for _, noExtract := range []bool{false, true} {
		must(t, build(t, docs, topk.Options{NoExtract: noExtract}).Verify(t.Context(), nil))
	}
}

func TestSameBytesOnEveryTierAndCoreCount(t *testing.T) {
	docs := mutants(seeded(15), scaled(800), 500, 30)
	for _, preset := range presets {
		want, cores := contents(t, save(t, build(t, docs, topk.Options{Preset: preset}))), 0
		kerneltest.EachTier(t, func(t *testing.T) {
			cores = 2*cores + 1
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
			if !bytes.Equal(contents(t, save(t, build(t, docs, topk.Options{Preset: preset}))), want) {
				t.Errorf("%v differs on %d cores", preset, cores)
			}
		})
	}
}

func TestBuilderWritesWhatBuildWould(t *testing.T) {
	docs, path := mutants(seeded(16), 100, 200, 200), tempPath(t)
	opts := topk.Options{Memory: 40_000, Normalize: topk.FoldCase}
	b, err := topk.NewBuilder(t.Context(), path, opts)
	must(t, err)
	defer b.Abort()
	var reused []byte
	for _, doc := range docs {
		reused = append(reused[:0], doc.Text...)
		must(t, b.Add(topk.Document{Name: doc.Name, Text: reused}))
	}
	must(t, b.Finish())
	if !bytes.Equal(contents(t, path), contents(t, save(t, build(t, docs, opts)))) {
		t.Error("the files differ")
	}
	if b.Add(docs[0]) == nil || b.Finish() == nil {
		t.Error("a finished builder went on")
	}
}

func TestFailedBuildLeavesOnlyTheOldIndex(t *testing.T) {
	path := save(t, build(t, documents("old"), topk.Options{}))
	ctx, cancel := context.WithCancel(t.Context())
	b, err := topk.NewBuilder(ctx, path, topk.Options{Memory: 400})
	must(t, err)
	for _, doc := range documents("one", "two", "three") {
		must(t, b.Add(doc))
	}
	cancel()
	if err := b.Finish(); !errors.Is(err, context.Canceled) {
		t.Errorf("Finish = %v", err)
	}
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 || open(t, path).Count([]byte("old")) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestMerge(t *testing.T) {
	rng := seeded(17)
	docs := mutants(rng, 90, 100, 3)
	path := save(t, build(t, docs[:30], topk.Options{Memory: 20_000}))
	first := open(t, path)
	must(t, topk.Merge(t.Context(), path, first, build(t, nil, topk.Options{}), build(t, docs[30:], topk.Options{Preset: topk.Paper})))
	e, x := newOracle(docs, samplePatterns(rng, docs, 50)), open(t, path)
	e.check(t, x)
	e.checkText(t, x)
	must(t, x.Verify(t.Context(), nil))
	newOracle(docs[:30], e.patterns).check(t, first) // its file has been replaced

	err := topk.Merge(t.Context(), tempPath(t), x, build(t, docs, topk.Options{Normalize: topk.FoldCase}))
	if err == nil || !strings.Contains(err.Error(), "normalized differently (case)") {
		t.Errorf("merging different normalizations: %v", err)
	}
}

func TestBadFilesAreRefusedByName(t *testing.T) {
	path := save(t, build(t, randomDocuments(seeded(18), 10, 1000, 4), topk.Options{}))
	good := contents(t, path)
	altered := slices.Clone(good)
	altered[len(good)/2] ^= 1
	for cause, data := range map[string][]byte{
		"empty": nil, "not a wavetop index": []byte("plain text, and long enough"), "cut short": good[:len(good)-1], "damaged": altered,
	} {
		must(t, os.WriteFile(path, data, 0o600))
		_, err := topk.Open(path)
		if err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), filepath.Base(path)) ||
			errors.Is(err, topk.ErrNotIndex) != (cause == "not a wavetop index" || cause == "empty") ||
			errors.Is(err, topk.ErrDamaged) != (cause == "cut short" || cause == "damaged") {
			t.Errorf("%s: %v", cause, err)
		}
	}
}

func TestCloseDuringQueriesNeverFaults(t *testing.T) {
	x := open(t, save(t, build(t, mutants(seeded(19), 100, 500, 4), topk.Options{})))
	var started, done sync.WaitGroup
	for range 4 {
		started.Add(1)
		done.Go(func() {
			started.Done()
			wantPanic(t, "closed", func() {
				for {
					x.Top([]byte{1, 2}, 10)
				}
			})
		})
	}
	started.Wait()
	must(t, x.Close())
	done.Wait()
	if !errors.Is(x.Save(tempPath(t)), topk.ErrClosed) || !errors.Is(x.Verify(t.Context(), nil), topk.ErrClosed) {
		t.Error("a closed index was saved or verified")
	}
}
