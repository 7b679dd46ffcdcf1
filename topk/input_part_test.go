package topk_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func buildPart(t *testing.T, part topk.InputPart, opts topk.Options, texts ...string) *topk.Index {
	t.Helper()
	path := tempPath(t)
	b, err := topk.NewBuilder(t.Context(), path, opts)
	must(t, err)
	b.SetInputPart(part)
	for _, doc := range documents(texts...) {
		must(t, b.Add(doc))
	}
	must(t, b.Finish())
	return open(t, path)
}

func TestMergeChecksAndOrdersParts(t *testing.T) {
	folding := topk.Options{Normalize: topk.FoldCase}
	p0 := buildPart(t, topk.InputPart{Number: 0, Of: 3, Fingerprint: 7}, topk.Options{})
	p1 := buildPart(t, topk.InputPart{Number: 1, Of: 3, Fingerprint: 7}, folding, "one")
	p2 := buildPart(t, topk.InputPart{Number: 2, Of: 3, Fingerprint: 7}, folding, "gone", "two")
	p2 = open(t, compacted(t, without(t, open(t, save(t, p2)), 0), folding))
	path := tempPath(t)
	for want, indexes := range map[string][]*topk.Index{
		"part 1/3 is missing":     {p0, p2},
		"part 2/3 is missing":     {p0, p1},
		"part 1/3 is given twice": {p0, p1, p1},
		"part 2/3 is given twice": {p0, p2, p1, p2},
		"of other input":          {p0, p1, buildPart(t, topk.InputPart{Number: 2, Of: 3, Fingerprint: 8}, folding)},
		"does not go with":        {p0, p1, buildPart(t, topk.InputPart{Number: 2, Of: 4, Fingerprint: 7}, folding)},
	} {
		if err := topk.Merge(t.Context(), path, indexes...); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		must(t, topk.MergeWith(t.Context(), path, topk.MergeOptions{AnyParts: true}, indexes...))
	}

	// The documents named doc0 in the index before the parts give way, and those in the parts do not.
	again := buildPart(t, topk.InputPart{Number: 0, Of: 3, Fingerprint: 7}, folding, "zero")
	must(t, topk.MergeWith(t.Context(), path, topk.MergeOptions{Replace: true}, build(t, documents("old"), folding), p2, again, p1))
	want := []topk.Document{{Name: "doc0", Text: []byte("zero")}, {Name: "doc0", Text: []byte("one")}, {Name: "doc1", Text: []byte("two")}}
	newOracle(want, bytes.Fields([]byte("o e old"))).checkWhole(t, open(t, path))

	path = tempPath(t)
	must(t, topk.Merge(t.Context(), path, p0, p1, p2))
	if x := open(t, path); x.Count([]byte("O")) != 2 || x.InputPart() != (topk.InputPart{}) {
		t.Errorf("the whole has the options %+v, and is part %v", x.Options(), x.InputPart())
	}
}
