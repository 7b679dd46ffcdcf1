package occ

import (
	"cmp"
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/base/parallel"
)

// This file has what the builds of both layouts share.

// superblockOf returns superblock i of text, whose superblocks have the given length.
func superblockOf(text []byte, i, length int) []byte {
	rest := text[i*length:]
	return rest[:min(len(rest), length)]
}

// A histogram counts the symbols of one superblock.
type histogram = [256]uint16

// histograms returns one for each superblock. The position after the last has a superblock too.
func histograms(ctx context.Context, text []byte, length int) ([]histogram, error) {
	counts := make([]histogram, len(text)/length+1)
	return counts, parallel.For(ctx, len(counts), 1, func(_, i, _ int) {
		own := &counts[i]
		for _, symbol := range superblockOf(text, i, length) {
			own[symbol]++
		}
	})
}

// byFrequency returns the symbols that occur, the most frequent first.
func byFrequency(counts []uint16) (present []int) {
	for symbol, count := range counts {
		if count > 0 {
			present = append(present, symbol)
		}
	}
	slices.SortStableFunc(present, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })
	return present
}
