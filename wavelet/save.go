package wavelet

import (
	"io"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

var format = codec.Record{Name: "wavelet tree", Magic: [7]byte([]byte("wtopwav")), Version: 1}

// WriteTo saves t and returns the number of bytes written, a multiple of 8.
// The bytes are the same on every machine, and the time is linear in their number.
func (t *Tree) WriteTo(w io.Writer) (int64, error) { return format.Write(w, &t.matrix) }

// Load returns the tree that [Tree.WriteTo] saved at the start of data, and the
// number of bytes that it takes there. The tree borrows data, which may be a
// read-only mapping and must not change. Load's time does not depend on Len, unless
// it has to copy: on a big-endian machine, or if data does not start at a multiple
// of 8 bytes. Queries are fastest if it starts at a multiple of 64.
//
// Data that is cut short, foreign or of another version is an error. There is no
// checksum: other damage gives wrong answers, but never an access outside data.
func Load(data []byte) (t *Tree, n int, err error) {
	var m *wavematrix.Matrix
	if n, err = format.Read(data, func(r *codec.Reader) { m = wavematrix.Decode(r) }); err != nil {
		return nil, 0, err
	}
	return &Tree{*m}, n, nil
}
