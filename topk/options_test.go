package topk_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestOptionsSurviveJSON(t *testing.T) {
	for name, n := range map[string]topk.Normalization{
		"none": 0, "case": topk.FoldCase, "accents+line-ends+sequence": topk.ComposeAccents | topk.UnifyLineEnds | topk.CleanSequence,
	} {
		want, got := topk.Options{Preset: topk.Small, Normalize: n, Step: 7}, topk.Options{Normalize: topk.FoldCase}
		text, err := json.Marshal(want)
		if err == nil {
			err = json.Unmarshal(text, &got)
		}
		if err != nil || !reflect.DeepEqual(got, want) || !strings.Contains(string(text), `"Normalize":"`+name+`"`) {
			t.Errorf("%s came back as %+v, with the error %v", text, got, err)
		}
	}
}

func TestUnknownNormalizationsHaveNoText(t *testing.T) {
	if text, err := topk.Normalization(1 << 20).MarshalText(); err == nil {
		t.Errorf("an unknown flag became %q", text)
	}
	for _, text := range []string{"", "case+", "case+colour"} {
		if n := topk.CleanSequence; n.UnmarshalText([]byte(text)) == nil || n != topk.CleanSequence {
			t.Errorf("%q gave %v", text, n)
		}
	}
}
