package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/markdown"
)

func TestTheManualShowsTheResults(t *testing.T) {
	root := filepath.Join("..", "..")
	if _, err := os.Stat(filepath.Join(root, "docs")); err != nil {
		t.Skip("this needs the checkout")
	}
	stale, err := stalePages(root)
	if err != nil {
		t.Error(err)
	}
	for page := range stale {
		t.Errorf("%s differs from bench/results; run: go run ./bench/publish", page)
	}
}

func TestRegions(t *testing.T) {
	root, out := t.TempDir(), t.TempDir()
	const report = "# x: y\n\nSome CPU, 2 cores, commit abc.\n" + markdown.QuickRun + " on z.\n\n" +
		"Sizes.\n\n| | a |\n| --- | ---: |\n| one | 9 |\n\n" +
		"Times.\n\n| | a | b |\n| --- | ---: | ---: |\n| o\\|ne | 1 | 2 ±3% |\n| two | 3 | 4 |\n\n"
	results := filepath.Join(root, resultsFolder)
	if err := errors.Join(os.MkdirAll(results, 0o750), os.WriteFile(filepath.Join(out, "x.md"), []byte(report), 0o600), copyResults(out, results)); err != nil {
		t.Fatal(err)
	}
	const mark = "before\n" + `<!-- results x table="^Times" rows="ne" columns="b" -->` + "\n"
	got, err := fillRegions(root, filepath.Join("docs", "page.md"), mark+"stale\n"+closing+"after\n")
	want := mark + "| | b |\n| --- | ---: |\n| o\\|ne | 2 ±3% |\n\n[x](../bench/results/x.md), on Some CPU. **A quick run"
	if err != nil || !strings.HasPrefix(got, want) || !strings.HasSuffix(got, "**\n"+closing+"after\n") {
		t.Errorf("got %v and:\n%s", err, got)
	}
	for _, page := range []string{
		mark, mark + mark + closing, "<!-- results absent -->\n" + closing, `<!-- results x table="absent" -->` + "\n" + closing,
		`<!-- results x rows="absent" -->` + "\n" + closing, `<!-- results x rows="(" -->` + "\n" + closing, `<!-- results x row="one" -->` + "\n" + closing,
	} {
		if _, err := fillRegions(root, "page.md", page); err == nil {
			t.Errorf("%q was accepted", page)
		}
	}
}
