package wavelet

import (
	"io"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/occ"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
	"github.com/wavetop/wavetop/internal/succinct/widematrix"
)

// A binary tree is saved as version 1, which every release reads, and a wide one as version 2.
var (
	binaryFormat = codec.Record{Name: "wavelet tree", Magic: [7]byte([]byte("wtopwav")), Version: 1}
	wideFormat   = codec.Record{Name: binaryFormat.Name, Magic: binaryFormat.Magic, Version: 2}
	bytesFormat  = codec.Record{Name: "byte sequence", Magic: [7]byte([]byte("wtopbyt")), Version: 1}
)

// WriteTo saves t and returns the number of bytes written, a multiple of 8.
// The bytes are the same on every machine, and the time is linear in their number.
func (t *Tree) WriteTo(w io.Writer) (int64, error) {
	if t.wide != nil {
		return wideFormat.Write(w, t.wide)
	}
	return binaryFormat.Write(w, &t.matrix)
}

// Load returns the tree that [Tree.WriteTo] saved at the start of data, and the
// number of bytes that it takes there. The tree borrows data, which may be a
// read-only mapping and must not change. Load's time does not depend on Len, unless
// it has to copy: on a big-endian machine, or if data does not start at a multiple
// of 8 bytes. Queries are fastest if it starts at a multiple of 64, or of 128 for a wide tree.
//
// Data that is cut short, foreign or of another version is an error. There is no
// checksum: other damage gives wrong answers, but never an access outside data.
func Load(data []byte) (t *Tree, n int, err error) {
	format, decode := binaryFormat, func(r *codec.Reader) {
		t = &Tree{matrix: *wavematrix.Decode(r)}
		r.Check(t.matrix.IsPlain(), "a level is of a kind that no tree has")
	}
	if at := len(format.Magic); len(data) > at && data[at] >= wideFormat.Version {
		format, decode = wideFormat, func(r *codec.Reader) { t = newWideTree(widematrix.Decode(r)) }
	}
	if n, err = format.Read(data, decode); err != nil {
		return nil, 0, err
	}
	return t, n, nil
}

// WriteTo saves b and returns the number of bytes written, a multiple of 8.
// The bytes are the same on every machine, and the time is linear in their number.
func (b *Bytes) WriteTo(w io.Writer) (int64, error) { return bytesFormat.Write(w, &b.sequence) }

// LoadBytes returns the sequence that [Bytes.WriteTo] saved at the start of data, and the number
// of bytes that it takes there. It borrows data and meets damage as [Load] does. Queries are
// fastest if data starts at a multiple of 128 bytes.
func LoadBytes(data []byte) (b *Bytes, n int, err error) {
	if n, err = bytesFormat.Read(data, func(r *codec.Reader) { b = &Bytes{*occ.DecodeSequence(r)} }); err != nil {
		return nil, 0, err
	}
	return b, n, nil
}
