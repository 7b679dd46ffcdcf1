// Package suffix builds suffix arrays and their longest-common-prefix arrays.
package suffix

import (
	"context"
	"index/suffixarray"

	"github.com/wavetop/wavetop/internal/mem"
)

// Sort returns the starts of text's suffixes in sorted order.
func Sort(ctx context.Context, text []byte, progress func(done float64)) ([]uint32, error) {
	index := suffixarray.New(text)
	sa := mem.Make[uint32](len(text))[:0]
	for c := range 256 {
		for _, p := range index.Lookup([]byte{byte(c)}, -1) {
			sa = append(sa, uint32(p))
		}
	}
	if progress != nil {
		progress(1)
	}
	return sa, ctx.Err()
}
