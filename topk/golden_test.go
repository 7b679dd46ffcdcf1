package topk_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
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

// goldenOptions2 adds the parts that format version 2 brought, and those that its presets do not choose.
func goldenOptions2() map[string]topk.Options {
	options := goldenOptions()
	options["hybrid"] = topk.Options{Array: topk.ArrayHybrid}
	options["huffman"] = topk.Options{Array: topk.ArrayHybrid, Preset: topk.Small}
	options["sampled"] = topk.Options{SampleStep: 5, Step: 4}
	return options
}

func goldenPath(version int, name string) string {
	return filepath.Join("testdata", "golden", fmt.Sprintf("v%d-%s.wtop", version, name))
}

// Every later version must pass this on the same files.
func TestGoldenFilesOpenWhole(t *testing.T) {
	docs := goldenDocuments()
	e := newOracle(docs, append(samplePatterns(seeded(21), docs, scaled(40)), []byte("e"), []byte(" are left")))
	for version, options := range map[int]map[string]topk.Options{1: goldenOptions(), 2: goldenOptions2()} {
		for name, opts := range options {
			path := goldenPath(version, name)
			t.Run(filepath.Base(path), func(t *testing.T) {
				if _, err := os.Stat(path); err != nil && *writeGolden && version == 2 {
					must(t, build(t, docs, opts).Save(path))
				}
				x := open(t, path)
				e.check(t, x)
				e.checkText(t, x)
				must(t, x.Verify(t.Context(), nil))
			})
		}
	}
}

func TestVersion1FilesKeepTheirPartsAndMergeWithNewOnes(t *testing.T) {
	docs, path := goldenDocuments(), tempPath(t)
	for name, want := range map[string]string{"balanced": "hybrid 32", "fast": "flat 32", "small": "hybrid 128", "paper": "plain 400"} {
		old := open(t, goldenPath(1, name))
		must(t, topk.Merge(t.Context(), path, old, build(t, docs[:9], topk.Options{})))
		merged, err := topk.Open(path)
		must(t, err)
		for _, x := range []*topk.Index{old, merged} {
			if o, err := x.Options().Resolve(); err != nil || o.Preset.String() != name || fmt.Sprint(o.Array, o.Step) != want {
				t.Errorf("%s has the options %+v, want %s: %v", name, o, want, err)
			}
		}
		all := slices.Concat(docs, docs[:9])
		e := newOracle(all, samplePatterns(seeded(22), all, scaled(40)))
		e.check(t, merged)
		e.checkText(t, merged)
		must(t, errors.Join(merged.Verify(t.Context(), nil), merged.Close()))
	}
}

func TestVersion1FilesKeepTheirSize(t *testing.T) {
	if got := open(t, goldenPath(1, "balanced")).Size(); got != 20496 {
		t.Errorf("%d bytes, and the first release said 20496", got)
	}
}

// On other architectures, this shows that they write what amd64 did.
func TestBuildWritesTheGoldenBytes(t *testing.T) {
	for name, opts := range goldenOptions2() {
		if !bytes.Equal(contents(t, save(t, build(t, goldenDocuments(), opts))), contents(t, goldenPath(2, name))) {
			t.Errorf("%s has changed", name)
		}
	}
}

// Every later version must pass this on the same file.
func TestGoldenPartWithRemovedDocumentsOpens(t *testing.T) {
	docs, path, part := goldenDocuments(), goldenPath(2, "removed"), topk.InputPart{Number: 1, Of: 2, Fingerprint: 1 << 40}
	if _, err := os.Stat(path); err != nil && *writeGolden {
		var texts []string
		for _, doc := range docs {
			texts = append(texts, string(doc.Text))
		}
		x := without(t, buildPart(t, part, topk.Options{}, texts...), 0, 1, 2, 3, 4)
		must(t, x.Remove(t.Context(), path, []int{34}, topk.RemoveOptions{}))
	}
	x := open(t, path)
	newOracle(docs[5:39], samplePatterns(seeded(26), docs, scaled(40))).checkWhole(t, x)
	if x.InputPart() != part || x.Removed() != 6 {
		t.Errorf("it is part %+v, with %d removed", x.InputPart(), x.Removed())
	}
}
