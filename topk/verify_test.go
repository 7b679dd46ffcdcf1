package topk

import (
	"bytes"
	"errors"
	"testing"
)

func TestVerifyRefusesOptionsThatNameOtherParts(t *testing.T) {
	docs := []Document{{Text: bytes.Repeat([]byte("abcab"), 300)}, {Text: bytes.Repeat([]byte("cab"), 300)}, {Text: []byte("c")}}
	all := []Options{
		{}, {Step: 9}, {SampleStep: 7}, {NoExtract: true}, {Array: ArrayFlat}, {Array: ArrayHybrid, Preset: Small},
		{Array: ArrayRRR}, {Array: ArrayRePair}, {Array: ArrayGolynski}, {Array: ArrayPlain, RankStep: 64}, {Preset: Paper},
		{Preset: Paper, Correction: CorrectionDFS}, {Preset: Paper, Lists: ListsHuffman}, {Preset: Paper, DACLengths: true},
	}
	for i, built := range all {
		x, err := Build(t.Context(), docs, built)
		if err != nil {
			t.Fatal(err)
		}
		for j, claimed := range all {
			x.shards[0].opts = claimed.saved()
			truthful := i == j || built.SampleStep != 0 && j == 0 // a step that is left open may be any
			if err := x.Verify(t.Context(), nil); truthful != (err == nil) || err != nil && !errors.Is(err, ErrDamaged) {
				t.Errorf("built with %+v and claiming %+v: %v", built, claimed, err)
			}
		}
	}
}

func TestVerifyRefusesTheTextsOfOtherRemovedDocuments(t *testing.T) {
	x, err := Build(t.Context(), []Document{{Text: []byte("ab")}, {Text: []byte("ba")}}, Options{})
	removed, err2 := Build(t.Context(), []Document{{Text: []byte("ba")}}, Options{})
	if err != nil || err2 != nil {
		t.Fatal(err, err2)
	}
	for doc, want := range []error{ErrDamaged, nil} {
		x.shards[0].removed = removal{[]uint32{uint32(doc)}, removed.shards}
		if err := x.Verify(t.Context(), nil); !errors.Is(err, want) {
			t.Errorf("with document %d marked: %v", doc, err)
		}
	}
}
