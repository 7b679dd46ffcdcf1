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

// Reload returns what decode makes of e's stream, all of which it must read.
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

// Damage calls use with what decode makes of many damaged copies of e's stream,
// whether it reports an error or not. Copies that are cut short must be errors.
func Damage[T codec.Encoder](t testing.TB, e T, decode func(*codec.Reader) T, use func(T)) {
	t.Helper()
	intact, rng := Bytes(t, e), rand.New(rand.NewPCG(3, 4))
	trials, accepted := 600, 0
	if testing.Short() {
		trials = 60
	}
	for trial := range trials {
		data := slices.Clone(intact)
		at := rng.IntN(len(data) >> rng.IntN(4)) // headers come first
		stretch := data[at:min(at+1<<rng.IntN(11), len(data))]
		for i := range stretch {
			stretch[i] = [...]byte{0, 0xff, byte(rng.Uint32()), stretch[i] ^ 1<<rng.IntN(8)}[trial%4]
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
