package topk_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

var writeGolden = flag.Bool("write-golden", false, "write the golden files that do not exist")

// goldenDocuments is the text of the golden files, so it never changes. It has
// enough documents and symbols to reach every part of an index.
func goldenDocuments() []topk.Document {
	var texts [][]byte
	for n := range 40 {
		verse := fmt.Appendf(nil, "%d waves are left in the bay; one breaks, and %d are left. ", 40-n, 39-n)
		texts = append(texts, bytes.Repeat(verse, n*n%7))
	}
	for b := range 256 {
		texts[1] = append(texts[1], byte(b))
	}
	return documents(texts...)
}

func goldenOptions() map[string]topk.Options {
	options := map[string]topk.Options{
		"shards":   {Memory: 30_000, Normalize: topk.ComposeAccents},
		"ptrs":     {Tree: topk.TreePtrs, Step: 20, Correction: topk.CorrectionDFS, Array: topk.ArrayRRR},
		"louds":    {Tree: topk.TreeLOUDS, Step: 20, Lists: topk.ListsHuffman, Array: topk.ArrayRePair},
		"light":    {Tree: topk.TreeLight, Step: 20, Lists: topk.ListsRanked, Array: topk.ArrayGolynski},
		"xlight":   {Tree: topk.TreeXLight, Step: 20, DACLengths: true, Array: topk.ArrayPlain, RankStep: 128},
		"quantile": {Tree: topk.TreeNone, Correction: topk.CorrectionQuantile, Array: topk.ArrayAlpha},
	}
	for _, preset := range presets {
		options[preset.String()] = topk.Options{Preset: preset}
	}
	return options
}

// Every later version must pass this on the same files.
func TestGoldenFilesOpenWhole(t *testing.T) {
	docs := goldenDocuments()
	e := newExam(docs, append(samplePatterns(seeded(21), docs, scaled(40)), []byte("e"), []byte(" are left")))
	for name, opts := range goldenOptions() {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join("testdata", "golden", "v1-"+name+".wtop")
			if _, err := os.Stat(path); err != nil && *writeGolden {
				must(t, build(t, docs, opts).Save(path))
			}
			x := open(t, path)
			e.check(t, x)
			e.checkText(t, x)
			must(t, x.Verify(t.Context(), nil))
		})
	}
}

// On other architectures, this shows that they write what amd64 did.
func TestBuildWritesTheGoldenBytes(t *testing.T) {
	for name, opts := range goldenOptions() {
		want := contents(t, filepath.Join("testdata", "golden", "v1-"+name+".wtop"))
		if !bytes.Equal(contents(t, save(t, build(t, goldenDocuments(), opts))), want) {
			t.Errorf("%s has changed", name)
		}
	}
}
