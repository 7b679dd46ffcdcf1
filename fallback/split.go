package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Split builds a part of one level of a wavelet matrix. It writes bit number shift of each
// value to s.Words, and partitions the values stably: those with that bit clear go to
// s.Zeros, and the others to s.Ones. It returns how many went to s.Ones. It may overwrite
// the rest of both slices, up to the number of values.
func Split(s *layout.Split, shift int) int {
	n, zeros, ones := 0, s.Zeros, s.Ones
	for first := 0; first < len(s.Values); first += 64 {
		var word uint64
		for i, v := range s.Values[first : first+64] {
			bit := v >> (shift & 31) & 1
			word = word>>1 | uint64(bit)<<63
			zeros[first+i-n], ones[n] = v, v
			n += int(bit)
		}
		s.Words[first/64] = word
	}
	return n
}
