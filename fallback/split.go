package fallback

// Split makes one level of a wavelet matrix. It writes bit number shift of each
// value to words, moves the values in which it is clear to zeros and the others to
// ones, and returns how many are in ones. The number of values is a multiple of 64,
// and it may write as many elements to either slice. Zeros may overlap values if
// it starts at or before them.
func Split(words []uint64, zeros, ones, values []uint32, shift int) int {
	n := 0
	for first := 0; first < len(values); first += 64 {
		var word uint64
		for i, v := range values[first : first+64] {
			bit := v >> (shift & 31) & 1
			word = word>>1 | uint64(bit)<<63
			zeros[first+i-n], ones[n] = v, v
			n += int(bit)
		}
		words[first/64] = word
	}
	return n
}
