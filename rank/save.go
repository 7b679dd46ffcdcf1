package rank

import (
	"bytes"
	"fmt"
	"io"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

var (
	vectorFormat      = codec.Record{Name: "bit vector", Magic: [7]byte([]byte("wtoprnk")), Version: 1}
	denseFormat       = codec.Record{Name: "dense bit vector", Magic: [7]byte([]byte("wtopdns")), Version: 1}
	interleavedFormat = codec.Record{Name: "interleaved bit vector", Magic: [7]byte([]byte("wtopint")), Version: 1}
)

// WriteTo saves v, its words included, and returns the number of bytes written,
// a multiple of 8. The bytes are the same on every machine, and the time is linear in Len.
func (v *Vector) WriteTo(w io.Writer) (int64, error) {
	if checkBuilt(v); v.long == nil {
		return vectorFormat.Write(w, &v.short)
	}
	return vectorFormat.Write(w, v.long)
}

// WriteTo saves v for [LoadDense], like [Vector.WriteTo].
func (v *Dense) WriteTo(w io.Writer) (int64, error) {
	checkBuilt(v)
	return denseFormat.Write(w, &v.bits)
}

// WriteTo saves v for [LoadInterleaved], like [Vector.WriteTo].
func (v *Interleaved) WriteTo(w io.Writer) (int64, error) {
	if checkBuilt(v); v.long == nil {
		return interleavedFormat.Write(w, wordsOnly{&v.short})
	}
	return interleavedFormat.Write(w, v.long)
}

// wordsOnly is the saved form of a short Interleaved: its length and its words.
type wordsOnly struct{ *bitvec.Short }

func (s wordsOnly) Encode(w *codec.Writer) {
	w.Int(s.Len())
	codec.PutArray(w, s.Words())
}

func (s wordsOnly) decode(r *codec.Reader) {
	n := r.IntUpTo(bitvec.MaxShortLen)
	if words := codec.Array[uint64](r); r.Check(len(words) == (n+63)/64, "a bit vector has arrays of the wrong length") {
		s.Init(words, n)
	}
}

// Load returns the vector that [Vector.WriteTo] saved at the start of data, and
// the number of bytes that it takes there. The vector borrows data, which may be
// a read-only mapping and must not change. Load takes constant time and allocates once, unless
// it has to copy: on a big-endian machine, or if data does not start at a multiple of
// 8 bytes. Queries are fastest if it starts at a multiple of 64.
//
// Data that is cut short, foreign or of another version is an error. There is no
// checksum: other damage gives wrong answers, but never an access outside data.
func Load(data []byte) (v *Vector, n int, err error) {
	r := body(&vectorFormat, data)
	if startsShort(r) {
		v = new(Vector)
		v.short.Decode(&r)
	} else {
		v = newLongVector()
		v.long.Decode(&r)
	}
	return loaded(v, &vectorFormat, data, &r)
}

// LoadDense is [Load] for what [Dense.WriteTo] saved.
func LoadDense(data []byte) (v *Dense, n int, err error) {
	v, r := new(Dense), body(&denseFormat, data)
	v.bits.Decode(&r)
	return loaded(v, &denseFormat, data, &r)
}

// LoadInterleaved is [Load] for what [Interleaved.WriteTo] saved. Unless data starts
// at a multiple of 64 bytes, a rank reads two cache lines instead of one.
func LoadInterleaved(data []byte) (v *Interleaved, n int, err error) {
	r := body(&interleavedFormat, data)
	if startsShort(r) {
		v = new(Interleaved)
		wordsOnly{&v.short}.decode(&r)
	} else {
		v = newLongInterleaved()
		v.long.Decode(&r)
	}
	return loaded(v, &interleavedFormat, data, &r)
}

// body returns a reader of what follows a record's header. With loaded, it does the job
// of codec.Record.Read, whose callback would move the reader to the heap.
func body(f *codec.Record, data []byte) codec.Reader {
	r := codec.NewReader(data)
	r.Uint64()
	r.Check(r.Err() == nil && [7]byte(data) == f.Magic && data[len(f.Magic)] == f.Version, "the header is wrong")
	return *r
}

// startsShort peeks at the length with which a body starts.
func startsShort(r codec.Reader) bool { return r.Uint64() <= bitvec.MaxShortLen }

// loaded returns v and the length of its record, or the reader's error in the words of codec.Record.Read.
func loaded[V Vector | Dense | Interleaved](v *V, f *codec.Record, data []byte, r *codec.Reader) (*V, int, error) {
	problem := r.Err()
	if problem == nil {
		return v, r.Offset(), nil
	}
	_, err := f.Read(data, func(again *codec.Reader) { again.Check(false, problem.Error()) })
	return nil, 0, err
}

// MarshalBinary returns what [Vector.WriteTo] writes.
func (v *Vector) MarshalBinary() ([]byte, error) { return marshal(v) }

// MarshalBinary returns what [Dense.WriteTo] writes.
func (v *Dense) MarshalBinary() ([]byte, error) { return marshal(v) }

// MarshalBinary returns what [Interleaved.WriteTo] writes.
func (v *Interleaved) MarshalBinary() ([]byte, error) { return marshal(v) }

func marshal(v interface {
	vector
	io.WriterTo
	Size() int
}) ([]byte, error) {
	if !v.isBuilt() {
		return nil, zeroError(v)
	}
	var saved bytes.Buffer
	saved.Grow(v.Len()/8 + v.Size() + min(v.Len()/8, 512)) // the last term is for padding
	_, err := v.WriteTo(&saved)
	return saved.Bytes(), err
}

// UnmarshalBinary sets v to what [Load] finds in a copy of data, which must hold nothing more.
// After an error v is unchanged. No query may be under way on v.
func (v *Vector) UnmarshalBinary(data []byte) error { return unmarshal(v, data, Load) }

// UnmarshalBinary is [Vector.UnmarshalBinary] for [LoadDense].
func (v *Dense) UnmarshalBinary(data []byte) error { return unmarshal(v, data, LoadDense) }

// UnmarshalBinary is [Vector.UnmarshalBinary] for [LoadInterleaved].
func (v *Interleaved) UnmarshalBinary(data []byte) error { return unmarshal(v, data, LoadInterleaved) }

func unmarshal[V Vector | Dense | Interleaved](v *V, data []byte, load func([]byte) (*V, int, error)) error {
	aligned := bitvec.Make[byte](len(data))
	copy(aligned, data)
	found, n, err := load(aligned)
	if err != nil {
		return err
	}
	if n < len(data) {
		return fmt.Errorf("the saved bit vector is followed by %d more bytes", len(data)-n)
	}
	*v = *found
	return nil
}
