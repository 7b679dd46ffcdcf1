package emit

import (
	"go/token"
	"go/types"
	"testing"
)

func TestOffsets(t *testing.T) {
	evaluated, err := types.Eval(token.NewFileSet(), nil, token.NoPos,
		"struct{ flag bool; inner struct{ n uint16; words []uint64 }; last int32 }")
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]int{"flag": 0, "inner.n": 8, "inner.words": 16, "inner.words.len": 24, "last": 40} {
		if got := offsetIn(evaluated.Type, path); got != want {
			t.Errorf("%s is at %d, want %d", path, got, want)
		}
	}
	defer func() {
		if recover() == nil {
			t.Error("a missing field has an offset")
		}
	}()
	offsetIn(evaluated.Type, "inner.missing")
}
