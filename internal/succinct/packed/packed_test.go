package packed

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
)

func TestFieldsOfMixedWidths(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	type field struct {
		at, value uint64
		width     int
	}
	var w Writer
	var fields []field
	for range 2000 {
		width := rng.IntN(MaxWidth + 1)
		f := field{w.Len(), rng.Uint64N(1 << width), width}
		w.Put(f.value, width)
		fields = append(fields, f)
	}
	data := w.Finish()
	for _, f := range fields {
		if got := Field(data, f.at, f.width); got != f.value {
			t.Fatalf("%+v: got %d", f, got)
		}
	}
	if got := Field(data, 1<<63, 8); got != 0 {
		t.Fatalf("a field outside the stream is %d", got)
	}
}

func TestArraySurvivesEncoding(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for width := range 31 {
		values := make([]int, rng.IntN(200))
		for i := range values {
			values[i] = rng.IntN(1 << width)
		}
		a := Pack(values)
		var buf bytes.Buffer
		if _, err := codec.Write(&buf, &a); err != nil {
			t.Fatal(err)
		}
		r := codec.NewReader(buf.Bytes())
		if a = Decode(r); r.Err() != nil || a.Len() != len(values) || a.Width() > width {
			t.Fatalf("width %d: %d values of %d bits, %v", width, a.Len(), a.Width(), r.Err())
		}
		for i, want := range values {
			if got := a.Get(i); got != want {
				t.Fatalf("width %d: value %d is %d, want %d", width, i, got, want)
			}
		}
	}
}
