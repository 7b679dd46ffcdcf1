package ssgst

import (
	"context"

	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/huffman"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// huffmanLists store each document in a Huffman code. Frequencies keep a fixed width.
type huffmanLists struct {
	code    *huffman.Code
	entries entries
	offsets packed.Array // the bit at which each list starts, and at which the last ends
}

func buildHuffmanLists(_ context.Context, src source) (lists, error) {
	// A code of one symbol would take no bits, and then a list would have no end.
	counts := make([]int, max(src.tree.Documents, 2))
	counts[0], counts[1] = 1, 1
	for _, list := range src.eachList {
		for _, key := range list {
			counts[key.Doc()]++
		}
	}
	encoder, offsets := huffman.NewEncoder(counts), make([]uint64, len(src.order)+1)
	l := &huffmanLists{code: encoder.Code(), entries: newEntries(src)}
	var w packed.Writer
	for place, list := range src.eachList {
		for _, key := range list {
			encoder.Put(&w, int(key.Doc()))
			w.Put(uint64(key.Freq()), l.entries.freqBits)
		}
		offsets[place+1] = w.Len()
	}
	l.entries.data, l.offsets = w.Finish(), packed.Pack(offsets)
	return l, nil
}

func (l *huffmanLists) appendList(dst []tally.Key, place, limit int) []tally.Key {
	data, freqBits := l.entries.data, l.entries.freqBits
	for at, end := l.offsets.Uint64(place), l.offsets.Uint64(place+1); at < end && limit > 0; limit-- {
		doc, next := l.code.Read(data, at)
		dst = append(dst, tally.MakeKey(uint32(doc), uint32(packed.Field(data, next, freqBits))))
		at = next + uint64(freqBits)
	}
	return dst
}

func (l *huffmanLists) Encode(w *codec.Writer) {
	l.code.Encode(w)
	l.entries.Encode(w)
	l.offsets.Encode(w)
}

func decodeHuffmanLists(r *codec.Reader) lists {
	return &huffmanLists{huffman.Decode(r), decodeEntries(r), packed.Decode(r)}
}
