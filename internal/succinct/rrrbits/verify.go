package rrrbits

import "slices"

// Holds reports whether v is the first n bits of words. The format has only one way to write them.
func (v *Vector) Holds(words []uint64, n int) bool {
	want := New(words, n)
	return v.Header == want.Header && slices.Equal(v.records, want.records) && slices.Equal(v.groups, want.groups) &&
		slices.Equal(v.offsets, want.offsets)
}
