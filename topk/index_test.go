package topk_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestShardsGiveTheSameAnswers(t *testing.T) {
	rng := seeded(6)
	docs := mutants(rng, 200, 100, 3)
	e := newOracle(docs, samplePatterns(rng, docs, scaled(60)))
	for _, preset := range presets {
		for _, memory := range []int64{2700, 27_000, 270_000} {
			if preset == topk.Paper {
				memory *= 5 // for its lists at this step
			}
			x := build(t, docs, topk.Options{Preset: preset, Step: 2, Memory: memory})
			if x.Shards() < 2 {
				t.Fatalf("memory %d gave %d shard", memory, x.Shards())
			}
			e.check(t, x)
			e.checkText(t, x)
		}
	}
}

func TestQueriesFromManyGoroutines(t *testing.T) {
	rng := seeded(7)
	docs := mutants(rng, 100, 200, 4)
	e, x := newOracle(docs, samplePatterns(rng, docs, 300)), build(t, docs, topk.Options{Step: 4})
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for i, pattern := range e.patterns {
				if got, want := x.Top(pattern, 5), e.answers[i][:min(5, len(e.answers[i]))]; !slices.Equal(got, want) {
					t.Errorf("Top(%q) = %v, want %v", pattern, got, want)
				}
			}
		})
	}
	wg.Wait()
}

func TestBatchAnswersDoNotShareCapacity(t *testing.T) {
	results := build(t, documents("ab", "b"), topk.Options{}).TopBatch([][]byte{{'a'}, {'b'}}, 5)
	results[0] = append(results[0], topk.Hit{Doc: -1})
	if want := []topk.Hit{{Doc: 0, Freq: 1}, {Doc: 1, Freq: 1}}; !slices.Equal(results[1], want) {
		t.Errorf("appending to one answer made the next %v", results[1])
	}
}

func TestPartsAddUp(t *testing.T) {
	x := build(t, randomDocuments(seeded(8), 50, 2000, 30), topk.Options{})
	sum := 0
	for _, part := range x.Parts() {
		if sum += part.Size; part.Size <= 0 {
			t.Errorf("part %+v", part)
		}
	}
	const container = 1024 // header, options, table and padding
	if file := len(contents(t, save(t, x))); sum != x.Size() || file < sum || file > sum+container {
		t.Errorf("the parts take %d bytes, the index %d and its file %d", sum, x.Size(), file)
	}
}

func TestProgressRisesToOne(t *testing.T) {
	var done []float64
	opts := topk.Options{Memory: 1 << 20, Progress: func(p topk.Progress) { done = append(done, p.Done) }}
	build(t, randomDocuments(seeded(9), 200, 2000, 4), opts)
	if len(done) < 8 || !slices.IsSorted(done) || done[0] != 0 || done[len(done)-1] != 1 {
		t.Errorf("progress went %v", done)
	}
}

func TestCancellingInAnyPhase(t *testing.T) {
	docs := randomDocuments(seeded(10), 50, 2000, 4)
	for _, phase := range []string{"sorting suffixes", "building the FM-index", "comparing suffixes", "ranking documents"} {
		ctx, cancel := context.WithCancel(t.Context())
		x, err := topk.Build(ctx, docs, topk.Options{Progress: func(p topk.Progress) {
			if p.Phase == phase {
				cancel()
			}
		}})
		cancel()
		if x != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled while %s: %v", phase, err)
		}
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	for want, opts := range map[string]topk.Options{
		"no preset number 9":      {Preset: 9},
		"0x80 has unknown flags":  {Normalize: 128},
		"0x100 has unknown flags": {Normalize: 256},
		"step -1 is not":          {Step: -1},
		"limit is negative":       {Memory: -1},
		`"doc0" needs`:            {Memory: 10},
	} {
		if _, err := topk.Build(t.Context(), documents("text"), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %q", opts, err, want)
		}
	}
}

func TestMemoryForIsWhatTheBuildCounts(t *testing.T) {
	docs := documents("some text", "more text")
	for _, opts := range []topk.Options{{}, {Array: topk.ArrayRePair}, {Tree: topk.TreePtrs, Step: 1}} {
		one := opts.MemoryFor(docs[0])
		for memory, want := range map[int64]int{2 * one: 1, 2*one - 1: 2} {
			if opts.Memory = memory; build(t, docs, opts).Shards() != want {
				t.Errorf("%+v does not give %d shards", opts, want)
			}
		}
		opts.Memory = one - 1
		if _, err := topk.Build(t.Context(), docs, opts); !errors.Is(err, topk.ErrMemory) {
			t.Errorf("%+v: %v", opts, err)
		}
	}
	if got := (topk.Options{Tree: topk.TreePtrs, Array: topk.ArrayFlat}).MemoryFor(docs[0]); got <= 0 {
		t.Errorf("options that do not resolve need %d bytes", got)
	}
}

func wantPanic(t *testing.T, message string, f func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if got := fmt.Sprint(recover()); !strings.Contains(got, message) {
			t.Errorf("the panic was %s, want %q", got, message)
		}
	}()
	f()
}

func TestMistakesPanic(t *testing.T) {
	x := build(t, documents("abc"), topk.Options{})
	wantPanic(t, "document 1 is out of range", func() { x.Name(1) })
	wantPanic(t, "document -1 is out of range", func() { x.DocumentSize(-1) })
	wantPanic(t, "bytes 2 to 4 are out of range", func() { _, _ = x.Extract(0, 2, 4) })
	if err := errors.Join(x.Close(), x.Close()); err != nil {
		t.Fatal(err)
	}
	wantPanic(t, "closed", func() { x.Top([]byte("a"), 1) })
	wantPanic(t, "closed", func() { x.Name(0) })
}

func TestZeroValues(t *testing.T) {
	var x topk.Index
	empty := newOracle(nil, [][]byte{{1}})
	empty.check(t, &x)
	empty.check(t, open(t, save(t, &x)))
	if x.Documents() != 0 || x.TextSize() != 0 || x.Size() != 0 {
		t.Errorf("the zero Index has %d documents in %d bytes", x.Documents(), x.Size())
	}
	wantPanic(t, "document 0 is out of range", func() { x.Name(0) })
	must(t, errors.Join(x.Verify(t.Context(), nil), x.Close()))

	var r topk.Ranker
	if hits := r.Top(0, 0, 1); hits != nil || r.Size() != 0 {
		t.Errorf("the zero Ranker finds %v in %d bytes", hits, r.Size())
	}
	wantPanic(t, "rows 0 to 1 are out of range", func() { r.Top(0, 1, 1) })

	var b topk.Builder
	b.Abort()
	wantPanic(t, "NewBuilder", func() { _ = b.Add(topk.Document{}) })
	wantPanic(t, "NewBuilder", func() { _ = b.Finish() })
}
