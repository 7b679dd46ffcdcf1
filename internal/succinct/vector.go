package succinct

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A BitVector is what rrrbits, repairbits and stepbits have in common. One body of
// code answers for zeros and for ones: want says which of the two is the wanted bit.
//
// Arguments are not checked. One out of range, like any query on a damaged vector,
// gives an arbitrary answer in bounded time; but a rank is never more than its
// position, and a select is never past the end.
type BitVector interface {
	codec.Encoder
	Len() int
	Ones() int
	// GetRank1 returns bit i, which is false at Len, and the number of ones before it.
	GetRank1(i int) (bit bool, rank int)
	// Select returns the position of the wanted bit that has k others before it, or -1.
	Select(want bitword.Bit, k int) int
	// RankBatch sets dst[j] to the number of wanted bits before positions[j].
	// The two may be the same slice.
	RankBatch(want bitword.Bit, dst, positions []int)
	// Holds reports whether the vector is the first n bits of words, and answers rightly for them.
	Holds(words []uint64, n int) bool
}

// A Header is the length of a BitVector and the number of its ones. Each
// implementation embeds one, and saves it first.
type Header struct{ n, ones int }

// NewHeader describes n bits, of which ones are set.
func NewHeader(n, ones int) Header { return Header{n, ones} }

// Len returns the number of bits.
func (h *Header) Len() int { return h.n }

// Ones returns the number of set bits.
func (h *Header) Ones() int { return h.ones }

// CanSelect reports whether there is a wanted bit with k others before it.
func (h *Header) CanSelect(want bitword.Bit, k uint) bool {
	return k < want.Count(uint(h.ones), uint(h.n))
}

// Encode saves the header.
func (h *Header) Encode(w *codec.Writer) {
	w.Int(h.n)
	w.Int(h.ones)
}

// DecodeHeader loads a header. It never has more ones than bits.
func DecodeHeader(r *codec.Reader) Header {
	n := r.Int()
	return Header{n, r.IntUpTo(n)}
}
