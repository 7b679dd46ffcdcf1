package rank

import (
	"fmt"
	"math"
)

// A Builder collects bits for [New], [NewDense] or [NewInterleaved]. The zero value is
// empty and ready. Each append takes amortized time linear in the words that it adds.
type Builder struct {
	words []uint64 // with zeros from n on
	n     int
}

// Append adds one bit.
func (b *Builder) Append(bit bool) {
	if b.n&63 == 0 {
		b.words = append(b.words, 0)
	}
	var one uint64
	if bit {
		one = 1
	}
	b.words[b.n>>6] |= one << (b.n & 63)
	b.n++
}

// AppendRun adds n copies of a bit. It panics if n is negative, or the length would overflow.
func (b *Builder) AppendRun(bit bool, n int) {
	if n < 0 || n > math.MaxInt-63-b.n {
		panic(fmt.Sprintf("rank: cannot append a run of %d bits", n))
	}
	at := b.n
	b.n += n
	b.words = append(b.words, make([]uint64, (b.n+63)/64-len(b.words))...)
	for ; bit && at < b.n; at += 64 - at%64 {
		b.words[at/64] |= (1<<(b.n-at) - 1) << (at % 64)
	}
}

// Len returns the number of bits so far.
func (b *Builder) Len() int { return b.n }

// Words returns the bits so far, with zeros after them in the last word, and no copy is made. A
// later append may write to that word, so append no more once a vector has borrowed the words.
func (b *Builder) Words() []uint64 { return b.words[:len(b.words):len(b.words)] }
