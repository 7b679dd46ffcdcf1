package rank

import (
	"io"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

var format = codec.Record{Name: "bit vector", Magic: [7]byte([]byte("wtoprnk")), Version: 1}

// WriteTo saves v, its words included, and returns the number of bytes written,
// a multiple of 8. The bytes are the same on every machine, and the time is linear in Len.
func (v *Vector) WriteTo(w io.Writer) (int64, error) { return format.Write(w, v.built()) }

// Load returns the vector that [Vector.WriteTo] saved at the start of data, and
// the number of bytes that it takes there. The vector borrows data, which may be
// a read-only mapping and must not change. Load takes constant time, unless it has
// to copy: on a big-endian machine, or if data does not start at a multiple of
// 8 bytes. Queries are fastest if it starts at a multiple of 64.
//
// Data that is cut short, foreign or of another version is an error. There is no
// checksum: other damage gives wrong answers, but never an access outside data.
func Load(data []byte) (v *Vector, n int, err error) {
	var bits *bitvec.Vector
	if n, err = format.Read(data, func(r *codec.Reader) { bits = bitvec.Decode(r) }); err != nil {
		return nil, 0, err
	}
	return wrap(bits), n, nil
}
