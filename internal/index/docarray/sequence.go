package docarray

import (
	"context"

	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A Sequence is a document array of any kind. One decoded from a damaged file gives
// wrong answers, but only documents of at most Bits bits.
type Sequence interface {
	Rows() int
	// Bits returns the width of a document number.
	Bits() int
	// Verify returns an error unless the sequence holds docs. It may reorder them.
	Verify(ctx context.Context, docs []uint32) error

	// Kind names the decoder of what Encode writes.
	Kind() Kind
	Encode(w *codec.Writer)
}

// A Counter is a Sequence that has the document of every row, and so can count by itself.
type Counter interface {
	Sequence
	// Count returns how many of rows lo to hi-1 belong to doc.
	Count(doc uint32, lo, hi int) int
	// AddCounts adds to each key the Count of its document.
	AddCounts(keys []tally.Key, lo, hi int)
	// AccessRange fills dst with the documents of the rows from lo on. An Array must have no leaves.
	AccessRange(dst []uint32, lo int)
}

// A Maker stores docs, which have so many bits. It may reorder them.
type Maker func(ctx context.Context, docs []uint32, bits int) (Sequence, error)

// A Kind is a way to store the documents. Its number is saved, so it never changes.
type Kind int

// The kinds of sequence.
const (
	KindArray Kind = iota
	KindGolynski
	KindSampled
)

var decoders = [...]func(*codec.Reader) Sequence{
	KindArray:    decodeArray,
	KindGolynski: decodeGolynski,
	KindSampled:  decodeSampled,
}

// Encode saves s with its kind.
func Encode(w *codec.Writer, s Sequence) {
	w.Int(int(s.Kind()))
	s.Encode(w)
}

// Decode loads what Encode wrote, in place. It must not be used after an error.
func Decode(r *codec.Reader) Sequence { return decoders[r.IntUpTo(len(decoders)-1)](r) }
