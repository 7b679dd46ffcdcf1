// Package alphabet encodes the bytes of documents as symbols, so that one symbol is free
// to end each document although the documents may use all 256 bytes.
//
// The bytes in use are numbered from 1: if they are a, b and n, the document "banana"
// becomes 2 1 3 1 3 1, followed by [End]. When all 256 are in use, the six rarest become
// pairs of a lead and a trail symbol, which makes the text at most 2.4% longer:
//
//	symbol  0    1 2 3   4 5    6 ... 255
//	        End  trails  leads  the other 250 bytes
//
// As in UTF-8, a lead or a trail stands for nothing else, so a pattern cannot match from
// the middle of a pair. Encoding and decoding take one table lookup for each byte.
package alphabet

import (
	"cmp"
	"slices"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// End is the symbol after each document.
const End = 0

// Two leads and three trails encode six bytes in five symbols, which frees one.
const (
	leads  = 2
	trails = 3
)

// An encoding holds a byte's only symbol, or its lead, in the low 8 bits, and its trail,
// if it has one, in the high 8. That of an unused byte is 0.
type encoding = uint16

// An Alphabet maps bytes to symbols and back.
type Alphabet struct {
	encodeTable  [256]encoding       // by byte
	decodeSingle [256]byte           // the byte of each symbol that stands alone
	decodePair   [leads][trails]byte // the byte of each pair
	first        int                 // the smallest symbol that starts a byte's encoding
	size         int                 // the number of symbols
}

// New returns the alphabet of a collection in which byte b occurs counts[b] times.
func New(counts *[256]int) *Alphabet {
	var used []byte
	for b, count := range counts {
		if count > 0 {
			used = append(used, byte(b))
		}
	}
	if len(used) == 256 {
		slices.SortStableFunc(used, func(a, b byte) int { return cmp.Compare(counts[a], counts[b]) })
	}
	return fromOrder(used)
}

// fromOrder gives symbols to the bytes in the order given. If there are 256, the first six become pairs.
func fromOrder(used []byte) *Alphabet {
	a := &Alphabet{first: 1, size: 1}
	if len(used) == 256 {
		a.first += trails
		a.size += trails + leads
		for i, b := range used[:leads*trails] {
			lead, trail := i/trails, i%trails
			a.decodePair[lead][trail] = b
			a.encodeTable[b] = encoding(a.first+lead) | encoding(1+trail)<<8
		}
		used = used[leads*trails:]
	}
	for _, b := range used {
		a.decodeSingle[a.size] = b
		a.encodeTable[b] = encoding(a.size)
		a.size++
	}
	return a
}

// Size returns the number of symbols, End included.
func (a *Alphabet) Size() int { return a.size }

// First returns the smallest symbol that a pattern can start with. Those below
// it are End and the trails.
func (a *Alphabet) First() byte { return byte(a.first) }

// IsTrail reports whether symbol is the second of a pair.
func (a *Alphabet) IsTrail(symbol byte) bool { return symbol != End && int(symbol) < a.first }

// EncodedLen returns the length of the encoding of a text in which byte b occurs counts[b] times.
func (a *Alphabet) EncodedLen(counts *[256]int) int {
	n := 0
	for b, count := range counts {
		n += count
		if a.encodeTable[b] > 0xff {
			n += count
		}
	}
	return n
}

// AppendEncoded appends the encoding of text to dst. It returns false if text holds a
// byte that the collection does not.
func (a *Alphabet) AppendEncoded(dst, text []byte) ([]byte, bool) {
	for _, b := range text {
		s := a.encodeTable[b]
		if s == 0 {
			return dst, false
		}
		dst = append(dst, byte(s))
		if s > 0xff {
			dst = append(dst, byte(s>>8))
		}
	}
	return dst, true
}

// DecodeByte returns the byte whose encoding starts with symbol, where next is the symbol after it.
func (a *Alphabet) DecodeByte(symbol, next byte) byte {
	if lead := int(symbol) - a.first; a.IsTrail(next) && 0 <= lead && lead < leads {
		return a.decodePair[lead][next-1]
	}
	return a.decodeSingle[symbol]
}

// Encode saves the bytes in use, in the order in which they were numbered.
func (a *Alphabet) Encode(w *codec.Writer) {
	used := a.decodeSingle[1:a.size]
	if a.first > 1 {
		used = slices.Concat(a.decodePair[0][:], a.decodePair[1][:], a.decodeSingle[a.first+leads:])
	}
	codec.PutArray(w, used)
}

// Decode loads an alphabet.
func Decode(r *codec.Reader) *Alphabet {
	used := codec.Array[byte](r)
	if !r.Check(len(used) <= 256, "the alphabet has more than 256 bytes") {
		used = nil
	}
	return fromOrder(used)
}
