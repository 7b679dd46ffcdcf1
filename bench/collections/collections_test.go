package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/process"
)

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text)) // a buffer cannot fail
	_ = w.Close()
	return b.String()
}

// makeRepository commits files, and then their removal. It returns the first commit.
func makeRepository(t *testing.T, dir string, files map[string]string) string {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	var out string
	for _, command := range []string{"init", "config uploadpack.allowFilter true", "add .", "commit -m one", "rm -r .", "commit -m two", "rev-parse HEAD~"} {
		var err error
		if out, err = process.Line("git", append([]string{"-C", dir, "-c", "user.name=a", "-c", "user.email=a@example.com"}, strings.Fields(command)...)...); err != nil {
			t.Fatal(err)
		}
	}
	return out
}

func TestRecipesOnLocalRepositories(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("this needs git")
	}
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	var games bytes.Buffer
	if err := writeTar(&games, "2001/", []file{{"b.sgf", []byte("(;B\xe9)\r\n")}, {"a.sgf", []byte("(;Aé)")}, {"notes.txt", []byte("no game")}}); err != nil {
		t.Fatal(err)
	}
	const articles = "lucene/demo/data/wiki-small/en/articles/"
	host, commits := t.TempDir()+"/", map[string]string{}
	for repository, files := range map[string]map[string]string{
		"skinnider/CFdb-searches": {
			"data/fasta/filtered/UP1.fasta.gz": gzipped(">a\nMK\nV"), "data/fasta/filtered/UP2.fasta.gz": strings.Repeat("x", 4<<20), "README": "no",
		},
		"cdanielmachado/carveme":                {"carveme/data/benchmark/fasta/B.faa": ">b\nMB\n", "carveme/data/benchmark/fasta/Ecoli.faa": ">e\nME\n"},
		"tseemann/prokka":                       {"db/kingdom/Archaea/sprot": ">c\nMC\n"},
		"godmoves/Standard_Computer_Go_Dataset": {"KGS_6d_190000/2001.tar.gz": gzipped(games.String())},
		"jsonyeung/cmpt456-lucene-p1":           {articles + "a/Z.html": "zed", articles + "b/.x.html": "dot"},
		"chinese-poetry/chinese-poetry": {
			"全唐诗/poet.tang.10000.json": `[{"title": "late", "author": "B", "paragraphs": ["3"]}]`,
			"全唐诗/poet.tang.2000.json":  `[{"title": "early", "author": "A", "paragraphs": ["1", "2"]}, {"title": "empty", "paragraphs": []}]`,
			"宋词/ci.song.0.json":        `[{"rhythmic": "tune", "author": "C", "paragraphs": ["4"]}]`,
			"宋词/ci.song.2019y.json":    `[{"rhythmic": "extra", "author": "D", "paragraphs": ["5"]}]`,
		},
	} {
		commits[repository] = makeRepository(t, host+repository, files)
	}
	documents := map[string]string{
		"proteins": "MKV|MB|MC|", "games": "(;Aé)|(;B\xe9)\r\n|", "pages": "zed|dot|", "chinese": "early\nA\n1\n2|late\nB\n3|tune\nC\n4|",
	}
	for _, r := range recipes {
		r.sources = slices.Clone(r.sources)
		for i := range r.sources {
			r.sources[i].commit = commits[r.sources[i].repository]
		}
		folder := t.TempDir()
		err := r.make(folder, host)
		if _, absent := os.Stat(filepath.Join(folder, corpus.Files[r.name])); absent == nil || !strings.Contains(fmt.Sprint(err), "not the published") {
			t.Errorf("other documents as %s gave %v", r.name, err)
		}
		r.hash = fmt.Sprintf("%x", sha256.Sum256([]byte(strings.ReplaceAll(documents[r.name], "|", "\x01"))))
		// The second call finds the file, and so needs no repository.
		if err := errors.Join(r.make(folder, host), r.make(folder, t.TempDir()+"/")); err != nil {
			t.Error(err)
		}
	}
}

func TestPagesAreSampledByHash(t *testing.T) {
	// The SHA-256 of c starts with 2e, that of b with 3e, and that of a with ca.
	var out bytes.Buffer
	err := writePages(5)(&out, []file{{"a", []byte("1")}, {"b", []byte("333")}, {"c", []byte("333")}})
	if err != nil || strings.Count(out.String(), "pages/") != 1 || !strings.Contains(out.String(), "pages/c") {
		t.Errorf("got %v and %q", err, strings.ReplaceAll(out.String(), "\x00", ""))
	}
}
