package topk

import (
	"io"

	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/store/codec"
)

var rankerFormat = codec.Record{Name: "ranker", Magic: [7]byte([]byte("wtoptop")), Version: 1}

// savedRanker keeps Encode out of Ranker's methods.
type savedRanker Ranker

func (r savedRanker) Encode(w *codec.Writer) {
	if w.Bool(r.core != nil); r.core != nil {
		r.core.Encode(w)
	}
}

// WriteTo saves r and returns the number of bytes written, a multiple of 8.
// The bytes are the same on every machine, and the time is linear in their number.
func (r *Ranker) WriteTo(w io.Writer) (int64, error) { return rankerFormat.Write(w, savedRanker(*r)) }

// LoadRanker returns the Ranker that [Ranker.WriteTo] saved at the start of data, and the number
// of bytes that it takes there. The Ranker borrows data, which may be a read-only mapping and must
// not change. The time does not depend on the rows, unless it has to copy: on a big-endian
// machine, or if data does not start at a multiple of 8 bytes. Queries are fastest at a multiple of 128.
//
// Data that is cut short, foreign or of another version is an error, as for rank.Load, and not one of those
// for index files. There is no checksum: other damage gives wrong answers, but never an access outside data.
func LoadRanker(data []byte) (r *Ranker, n int, err error) {
	r = new(Ranker)
	if n, err = rankerFormat.Read(data, func(in *codec.Reader) {
		if in.Bool() {
			r.core = ranker.Decode(in)
			in.Check(r.core.Sampled == nil, "its document array needs an FM-index")
		}
	}); err != nil {
		return nil, 0, err
	}
	return r, n, nil
}
