package shard

import (
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// names holds the documents' names back to back.
type names struct {
	text   []byte
	starts packed.Array
}

func newNames(list []string) names {
	var text []byte
	starts := make([]int, len(list)+1)
	for i, name := range list {
		text = append(text, name...)
		starts[i+1] = len(text)
	}
	return names{text, packed.Pack(starts)}
}

func (n *names) get(doc int) string {
	end := min(uint(n.starts.Get(doc+1)), uint(len(n.text)))
	return string(n.text[min(uint(n.starts.Get(doc)), end):end])
}

// valid reports whether there are so many names, and they cover the text in order.
func (n *names) valid(documents int) bool {
	for doc := range documents {
		if n.starts.Uint64(doc) > n.starts.Uint64(doc+1) {
			return false
		}
	}
	return n.starts.Len() == documents+1 && n.starts.Get(0) == 0 && n.starts.Uint64(documents) == uint64(len(n.text))
}

func (n *names) Encode(w *codec.Writer) {
	codec.PutArray(w, n.text)
	n.starts.Encode(w)
}

func decodeNames(r *codec.Reader) names { return names{codec.Array[byte](r), packed.Decode(r)} }
