package shard

import (
	"context"
	"errors"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/alphabet"
)

// bytesBetweenChecks is how much text is read between two looks at the context.
const bytesBetweenChecks = 1 << 20

// countBytes returns how often each byte occurs.
func countBytes(ctx context.Context, texts [][]byte) (*[256]int, error) {
	var counts [256]int
	for _, text := range texts {
		for piece := range slices.Chunk(text, bytesBetweenChecks) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, b := range piece {
				counts[b]++
			}
		}
	}
	return &counts, nil
}

// documentStarts returns the bytes before each document and before the end, with one for each End.
func documentStarts(texts [][]byte) packed.Array {
	starts := make([]uint32, len(texts)+1)
	for i, text := range texts {
		starts[i+1] = starts[i] + uint32(len(text)) + 1
	}
	return packed.Pack(starts)
}

// encodeText returns the documents' symbols as one text, with the position of each End in it.
func encodeText(ctx context.Context, texts [][]byte, a *alphabet.Alphabet, counts *[256]int) (text []byte, ends []uint32, err error) {
	text, ends = mem.Make[byte](a.EncodedLen(counts) + len(texts))[:0], make([]uint32, len(texts))
	for i, t := range texts {
		for piece := range slices.Chunk(t, bytesBetweenChecks) {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			var ok bool
			if text, ok = a.AppendEncoded(text, piece); !ok {
				return nil, nil, errors.New("the text has a byte that the alphabet lacks")
			}
		}
		ends[i] = uint32(len(text))
		text = append(text, alphabet.End)
	}
	return text, ends, nil
}
