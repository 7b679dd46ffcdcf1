package stepbits

import "slices"

// Holds reports whether v is the first n bits of words, with the right counts for its step.
func (v *Vector) Holds(words []uint64, n int) bool {
	want := New(words, n, 64<<v.shift)
	return v.Header == want.Header && slices.Equal(v.words, want.words) && slices.Equal(v.counts, want.counts) &&
		slices.Equal(v.supers, want.supers)
}
