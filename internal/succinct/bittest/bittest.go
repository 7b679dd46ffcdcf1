// Package bittest holds what the tests of all bit vectors and wavelet trees share:
// one set of input shapes, one naive oracle, and checks of saved and damaged data.
package bittest

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"
)

// Damage overwrites about one in every so many elements with random or extreme numbers.
func Damage[T uint8 | uint16 | uint32 | uint64](rng *rand.Rand, s []T, every int) {
	for i := range s {
		if rng.IntN(every) == 0 {
			s[i] = [...]T{0, ^T(0), ^T(0) >> 1, s[i] + 1, s[i] - 100, T(rng.Uint64())}[rng.IntN(6)]
		}
	}
}

// PanicMessage returns what f panics with, or "" if it returns.
func PanicMessage(f func()) (message string) {
	defer func() {
		if p := recover(); p != nil {
			message = fmt.Sprint(p)
		}
	}()
	f()
	return ""
}

// Saved returns what s writes.
func Saved(tb testing.TB, s io.WriterTo) []byte {
	tb.Helper()
	var saved bytes.Buffer
	if n, err := s.WriteTo(&saved); err != nil || n != int64(saved.Len()) || n%8 != 0 {
		tb.Fatalf("WriteTo wrote %d bytes and returned %d, %v", saved.Len(), n, err)
	}
	return saved.Bytes()
}

// CheckSavedHash holds what s writes to the bytes that earlier releases wrote.
func CheckSavedHash(tb testing.TB, s io.WriterTo, want string) {
	tb.Helper()
	sum := sha256.Sum256(Saved(tb, s))
	if got := fmt.Sprintf("%x", sum[:8]); got != want {
		tb.Errorf("the saved bytes hash to %s, want %s; a new format needs a new version", got, want)
	}
}
