package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Split writes bit number shift of each value to s.Words, moves the values in which
// it is clear to s.Zeros and the others to s.Ones, and returns how many are in
// s.Ones. It may write past those, up to the number of values.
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
