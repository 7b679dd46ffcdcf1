package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/bench/internal/stamp"
	"github.com/wavetop/wavetop/topk"
)

var (
	tiny     = mode{name: "tiny", patterns: 4, passes: 1, limit: time.Minute}
	someHost = stamp.Stamp{CPU: "some CPU", Commit: "abc"}
)

// sampleLines returns 24 similar documents, so that Re-Pair is the smallest on some levels and not on
// others.
func sampleLines() string {
	rng, line := rand.New(rand.NewPCG(1, 2)), make([]byte, 700)
	var all []byte
	for i := range 24 {
		for at := range line {
			if i%12 == 0 || rng.IntN(100) == 0 {
				line[at] = "aaab"[rng.IntN(4)]
			}
		}
		all = append(append(all, line...), '\n')
	}
	return string(all)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// inEmptyFolder moves the test to an empty folder. It also clears PATH, so that g++ is not found and SDSL
// is left out.
func inEmptyFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", "")
}

func try(c command, s stamp.Stamp) (stdout, stderr string, err error) {
	var out, log strings.Builder
	err = c.run(s, &out, &progress{out: &log})
	return out.String(), log.String(), err
}

func TestRunResumeAndDraw(t *testing.T) {
	inEmptyFolder(t)
	const name = "=a,b & 'c'.txt"
	write(t, name, sampleLines())
	c, csv := command{mode: tiny, folder: "out", collections: []string{name}}, filepath.Join("out", rowsFile)
	_, log, err := try(c, someHost)
	if err != nil || !strings.Contains(log, "apt-get install") {
		t.Fatalf("got %v after:\n%s", err, log)
	}

	whole := read(t, csv)
	kept := whole[:strings.LastIndex(whole[:len(whole)-1], "\n")+1]
	write(t, csv, whole[:len(whole)-5])
	tables, _, err := try(c, someHost)
	resumed := read(t, csv)
	if err != nil || !strings.HasPrefix(resumed, kept) || strings.Count(resumed, "\n") != strings.Count(whole, "\n") {
		t.Fatalf("after a cut in the last row: %v, and the file ends in %q", err, resumed[len(kept)-100:])
	}

	write(t, name, sampleLines()+"one more document\n")
	for what, s := range map[string]stamp.Stamp{
		"text": someHost, "machine": {CPU: "another", Commit: "abc"}, "commit": {CPU: "some CPU", Commit: "abc", Changes: "12"},
	} {
		if _, _, err := try(c, s); !errors.Is(err, results.ErrMixed) || !strings.Contains(err.Error(), "the "+what) {
			t.Errorf("with another %s: %v", what, err)
		}
	}
	if _, _, err := try(command{mode: quick, folder: "out"}, someHost); !errors.Is(err, results.ErrMixed) {
		t.Errorf("in another mode: %v", err)
	}

	plots := []string{"variants.svg", "earlier-k1.svg", "earlier-k10.svg", "overview.svg"}
	for _, plot := range plots {
		write(t, filepath.Join("out", plot), "")
	}
	if again, _, err := try(command{folder: "out", drawOnly: true}, stamp.Stamp{}); err != nil || again != tables || read(t, csv) != resumed {
		t.Errorf("drawing again gives %v and:\n%s", err, again)
	}
	for _, plot := range plots {
		var svg struct {
			Texts []string `xml:"g>text"`
		}
		err := xml.Unmarshal([]byte(read(t, filepath.Join("out", plot))), &svg)
		for _, want := range []string{"./" + name, "some CPU", "commit abc"} {
			if err != nil || !strings.Contains(strings.Join(svg.Texts, "\n"), want) {
				t.Errorf("%s lacks the text %q (%v)", plot, want, err)
			}
		}
	}
}

func TestSmallCollections(t *testing.T) {
	inEmptyFolder(t)
	for text, want := range map[string]string{"": "holds no text", "short\nlines\n": "too short for patterns of 8", "a single document": "<nil>"} {
		write(t, "in", text)
		_, _, err := try(command{mode: tiny, folder: "out", collections: []string{"in"}, restart: true}, someHost)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func samplePartCache(t *testing.T) *partCache {
	path := filepath.Join(t.TempDir(), "lines")
	write(t, path, sampleLines())
	c, err := corpus.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	in, err := newInput(t.Context(), c, 4)
	if err != nil {
		t.Fatal(err)
	}
	return newPartCache(t.Context(), in)
}

func TestSharedPartsAreWhatOptionsBuild(t *testing.T) {
	p := samplePartCache(t)
	for _, v := range append(singleChanges(), lightGreedy.curve(200)...) {
		want, err := topk.NewRanker(t.Context(), p.Docs, p.LCP, topk.Options{
			Preset: topk.Paper, Array: v.array.kind, Alpha: v.array.alpha, RankStep: v.array.rankStep, Correction: v.correction,
			Tree: v.tree.kind, Step: v.tree.step, Lists: v.tree.lists, DACLengths: v.tree.dacLengths,
		})
		got, err2 := p.variant(v)
		if err := errors.Join(err, err2); err != nil {
			t.Fatal(err)
		}
		if got.Size() != want.Size() {
			t.Errorf("%v takes %d bytes, want %d", v.name(), got.Size(), want.Size())
		}
	}
}

// reversed ranks the right documents in the wrong order.
type reversed struct{ index }

func (r reversed) AppendTop(dst []topk.Hit, lo, hi, k int) []topk.Hit {
	dst = r.index.AppendTop(dst, lo, hi, k)
	slices.Reverse(dst)
	return dst
}

func TestWrongAnswersStopTheRun(t *testing.T) {
	p := samplePartCache(t)
	x, err := p.variant(paperPreset)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := tiny.timeTop(reversed{x}, p.queries[3], 10); err == nil || !strings.Contains(err.Error(), "wrong answer") {
		t.Errorf("got %v", err)
	}
}

func TestScan(t *testing.T) {
	var docs []topk.Document
	for text := range bytes.FieldsSeq([]byte("ba aaaa a aab aaaa")) {
		docs = append(docs, topk.Document{Text: text})
	}
	got := scanAnswers(docs, [][]byte{[]byte("aa")})[0]
	if want := []topk.Hit{{Doc: 1, Freq: 3}, {Doc: 4, Freq: 3}, {Doc: 3, Freq: 1}}; got.occurrences != 7 || !slices.Equal(got.best, want) {
		t.Errorf("got %+v", *got)
	}
}

func TestOnePart(t *testing.T) {
	inEmptyFolder(t)
	write(t, "in", sampleLines())
	if _, _, err := try(command{mode: tiny, folder: "out", collections: []string{"in"}, parts: []string{presetsPart}}, someHost); err != nil {
		t.Fatal(err)
	}
	rows, plot := read(t, filepath.Join("out", rowsFile)), read(t, filepath.Join("out", "overview.svg"))
	if strings.Contains(rows, "repair") || !strings.Contains(plot, ">Balanced<") || !strings.Contains(plot, "s best<") {
		t.Errorf("the plot lacks a series, or there are too many rows:\n%s", rows)
	}
}

func TestPublishedTablesAndPlotsFollowTheRows(t *testing.T) {
	folder, plotFolder := filepath.Join("..", "results"), filepath.Join("..", "..", "docs", "plots")
	if _, err := os.Stat(plotFolder); err != nil {
		t.Skip("this needs the checkout")
	}
	saved, err := results.Open(filepath.Join(folder, rowsFile))
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]string{filepath.Join(folder, reportFile): tables(saved)}
	if runtime.GOARCH == "amd64" { // others round the coordinates differently
		for name, svg := range plots(saved) {
			want[filepath.Join(plotFolder, name)] = string(svg)
		}
	}
	for path, text := range want {
		if read(t, path) != text {
			t.Errorf("%s differs from %s; run: go run ./bench/publish", path, rowsFile)
		}
	}
}
