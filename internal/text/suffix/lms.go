package suffix

// findLMS returns the LMS positions of text. A suffix's type depends on the type of
// the next, so it goes from right to left, 64 positions at a time.
func findLMS[S symbol](j job, text []S) (bitset, error) {
	lms := newBitset(len(text))
	var next, isS uint64 // of the suffix to the right; the end of the text acts as an L-type symbol 0
	err := j.backward(len(text), func(lo, hi int) {
		for w := (hi - 1) / 64; w >= lo/64; w-- {
			symbols := text[w*64:]
			symbols = symbols[:min(64, len(symbols))]
			word := sTypeBits(symbols, next, isS)
			next, isS = uint64(symbols[0]), word&1
			// Keep the S-type positions whose left neighbour is not S-type. For bit 0 that
			// neighbour lies in the word that is done next, which then corrects it.
			lms[w] = word &^ (word << 1)
			if w+1 < len(lms) {
				lms[w+1] &^= word >> 63
			}
		}
	})
	lms[0] &^= 1 // the whole text has no left neighbour
	return lms, err
}

// sTypeBits returns a word whose bit i is set if the suffix at symbols[i] is S-type,
// for up to 64 symbols. next is the symbol that follows them, and isS is 1 if the
// suffix there is S-type and otherwise 0.
func sTypeBits[S symbol](symbols []S, next, isS uint64) (word uint64) {
	for i := len(symbols) - 1; i >= 0; i-- {
		c := uint64(symbols[i])
		// The difference is negative if c < next, or if they are equal and the next suffix is S-type.
		isS = (c - next - isS) >> 63
		word = word<<1 | isS
		next = c
	}
	return word
}
