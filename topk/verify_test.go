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
