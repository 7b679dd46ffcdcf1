package topk

import (
	"path/filepath"
	"testing"
)

func TestAnOpenedIndexReportsItsPartsAfterThePresetHasChanged(t *testing.T) {
	defer func(today presetTable) { presets = today }(presets)
	presets[Fast].Array, presets[Fast].Step = ArrayPlain, 7
	x, err := Open(filepath.Join("testdata", "golden", "v1-fast.wtop"))
	if err != nil {
		t.Fatal(err)
	}
	defer x.Close()
	if o, err := x.Options().Resolve(); err != nil || o.Preset != Fast || o.Array != ArrayFlat || o.Step != 32 {
		t.Errorf("the options resolve to %+v, with the error %v", o, err)
	}
	if err := x.Verify(t.Context(), nil); err != nil {
		t.Error(err)
	}
}
