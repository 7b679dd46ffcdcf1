// Package codectest saves, reloads and damages structures for their tests.
package codectest

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// Bytes returns e's stream.
func Bytes(t testing.TB, e codec.Encoder) []byte {
	t.Helper()
	var b bytes.Buffer
	if _, err := codec.Write(&b, e); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// Reload encodes e and decodes it again. The test fails unless decode reads the whole stream without an error.
func Reload[T codec.Encoder](t testing.TB, e T, decode func(*codec.Reader) T) T {
	t.Helper()
	data := Bytes(t, e)
	r := codec.NewReader(data)
	loaded := decode(r)
	if r.Err() != nil || r.Offset() != len(data) {
		t.Fatalf("decoding read %d of %d bytes, with error %v", r.Offset(), len(data), r.Err())
	}
	return loaded
}

// Damage decodes many damaged copies of e's stream, and calls use with each result, even
// if the reader has an error: neither may panic. The test fails if a truncated copy decodes
// without an error, or if no copy at all does, since use would then have tested nothing.
func Damage[T codec.Encoder](t testing.TB, e T, decode func(*codec.Reader) T, use func(T)) {
	t.Helper()
	intact, rng := Bytes(t, e), rand.New(rand.NewPCG(3, 4))
	trials, accepted := 600, 0
	if testing.Short() {
		trials = 60
	}
	for trial := range trials {
		data := slices.Clone(intact)
		at := rng.IntN(len(data) >> rng.IntN(4)) // more often near the start, where lengths and counts are
		span := data[at:min(at+1<<rng.IntN(11), len(data))]
		for i := range span {
			span[i] = [...]byte{0, 0xff, byte(rng.Uint32()), span[i] ^ 1<<rng.IntN(8)}[trial%4]
		}
		if trial%15 == 0 {
			data = intact[:at]
		}
		r := codec.NewReader(data)
		use(decode(r))
		if r.Err() == nil {
			accepted++
			if len(data) < len(intact) {
				t.Fatalf("%d bytes of %d decoded without an error", len(data), len(intact))
			}
		}
	}
	if accepted == 0 {
		t.Error("no damaged copy reached the queries")
	}
}
