package bitvec

import (
	"math/bits"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// MaxShortLen is the most bits that a Short holds.
const MaxShortLen = layout.ShortBlocks * layout.BlockBits

// A Short is a vector of up to MaxShortLen bits in 40 bytes, besides its borrowed words.
// Its counts always come from the words, so damaged data cannot mislead it.
type Short struct{ Bits layout.Short }

// Init indexes the first n bits of words, which it borrows.
func (s *Short) Init(words []uint64, n int) {
	whole := n / layout.BlockBits * layout.BlockWords
	s.init(words[:whole], words[whole:], n)
}

func (s *Short) init(whole, tail []uint64, n int) {
	b := &s.Bits
	*b = layout.Short{Len: uint16(n), Built: true}
	b.Parts = [2]unsafe.Pointer{unsafe.Pointer(unsafe.SliceData(whole)), unsafe.Pointer(unsafe.SliceData(tail))}
	ones := 0
	for j := range b.Counts {
		b.Counts[j] = uint16(ones)
		if len(whole) > 0 {
			for _, word := range whole[:layout.BlockWords] {
				ones += bits.OnesCount64(word)
			}
			whole = whole[layout.BlockWords:]
		} else if j == n/layout.BlockBits {
			for w, word := range tail[:tailLen(n)] {
				ones += bits.OnesCount64(word & (1<<(n%layout.BlockBits-64*w) - 1))
			}
		}
	}
	b.Ones = uint16(ones)
}

// Len returns the number of bits.
func (s *Short) Len() int { return int(s.Bits.Len) }

// Ones returns the number of set bits.
func (s *Short) Ones() int { return int(s.Bits.Ones) }

// Get returns bit i, for 0 <= i < Len.
func (s *Short) Get(i int) bool { return s.Bits.Word(uint(i)/64)>>(i&63)&1 != 0 }

// SelectBatch sets dst[j] to the position of target bit ks[j], or -1.
func (s *Short) SelectBatch(t bitword.Bit, dst, ks []int) {
	for j, k := range ks {
		if t == bitword.One {
			dst[j] = kernel.ShortSelect1(&s.Bits, k)
		} else {
			dst[j] = kernel.ShortSelect0(&s.Bits, k)
		}
	}
}

// Words returns a copy of the words, with zeros from Len on.
func (s *Short) Words() []uint64 {
	words := make([]uint64, (s.Len()+63)/64)
	for j := range words {
		words[j] = s.Bits.Word(uint(j)) & (1<<(s.Len()-64*j) - 1)
	}
	return words
}

// Encode saves what a Vector of the same bits does, with samples for select.
func (s *Short) Encode(w *codec.Writer) {
	v := New(s.Words(), s.Len())
	v.SampleForSelect()
	v.Encode(w)
}

// Decode loads a saved Vector of at most MaxShortLen bits in place. After an error s is empty.
func (s *Short) Decode(r *codec.Reader) {
	var v Vector
	tail, _ := v.decodeArrays(r)
	if !r.Check(v.Len() <= MaxShortLen, "a short bit vector is too long") {
		s.Init(nil, 0)
		return
	}
	s.init(v.Bits.Words, tail, v.Len())
	r.Check(s.Ones() == v.Ones(), "a bit vector has the wrong number of ones")
}
