package ssgst

import (
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// entries is a stream of candidates, each a document and then its frequency.
type entries struct {
	data              []byte
	docBits, freqBits int
}

// newEntries returns an empty stream that is wide enough for the lists of src.
func newEntries(src source) entries {
	e := entries{docBits: tally.DocBits(src.tree.Documents)}
	for _, root := range src.eachList { // no frequency is above the root's first
		e.freqBits = packed.Width(int(root[0].Freq()))
		break
	}
	return e
}

func (e *entries) put(w *packed.Writer, key tally.Key) {
	w.Put(uint64(key.Doc()), e.docBits)
	w.Put(uint64(key.Freq()), e.freqBits)
}

func (e *entries) get(i int) tally.Key {
	r := packed.NewReader(e.data, uint64(i)*uint64(e.docBits+e.freqBits))
	return tally.MakeKey(uint32(r.Int(e.docBits)), uint32(r.Int(e.freqBits)))
}

func (e *entries) Encode(w *codec.Writer) {
	w.Int(e.docBits)
	w.Int(e.freqBits)
	codec.PutArray(w, e.data)
}

func decodeEntries(r *codec.Reader) entries {
	return entries{docBits: r.IntUpTo(31), freqBits: r.IntUpTo(31), data: codec.Array[byte](r)}
}
