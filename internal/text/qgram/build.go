package qgram

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

// minRows is the fewest occurrences of a string that is worth a look. A table of 2 bits a
// character has room for one string in 64 rows.
const minRows = 32

// Build makes a table of at most size bytes from a text's suffix array and LCP array.
func Build(ctx context.Context, text []byte, sa, lcp []uint32, size int) (Table, error) {
	if size < 8*bucketWords {
		return Table{}, nil
	}
	// Each length is one pass over lcp. The workers go side by side, and only gather intervals.
	var found [len(lengths)][]uint64
	if err := parallel.For(ctx, len(lengths), 1, func(_, i, _ int) { found[i] = frequentIntervals(lcp, lengths[i]) }); err != nil {
		return Table{}, err
	}
	strings := 0
	for _, intervals := range found {
		strings += len(intervals)
	}
	// Buckets that are half full on average lose few strings.
	t := Table{mem.Make[uint64](min(size/8/bucketWords, (strings+1)/2) * bucketWords)}
	for i, intervals := range found {
		if err := ctx.Err(); err != nil {
			return Table{}, err
		}
		for _, rows := range intervals {
			if symbols := text[sa[uint32(rows)]:][:lengths[i]]; bytes.IndexByte(symbols, 0) < 0 {
				t.offer(lastWord(symbols), rows)
			}
		}
		mem.Release(intervals)
	}
	return t, nil
}

// frequentIntervals returns, as hi<<32 | lo, the intervals of at least minRows rows that share q symbols.
func frequentIntervals(lcp []uint32, q int) []uint64 {
	found := make([]uint64, 0, len(lcp)/minRows) // only the pages that get written take memory
	for lo := 0; lo+minRows <= len(lcp); {
		// Looking from the far end first skips most rows where strings are rare.
		hi := lo + minRows
		start := hi - 1
		for start > lo && lcp[start] >= uint32(q) {
			start--
		}
		if start > lo {
			lo = start
			continue
		}
		for hi < len(lcp) && lcp[hi] >= uint32(q) {
			hi++
		}
		found, lo = append(found, uint64(hi)<<32|uint64(lo)), hi
	}
	return found
}

func rowCount(rows uint64) uint32 { return uint32(rows>>32) - uint32(rows) }

// offer puts a string in the place of the least frequent in its bucket, if it is more frequent.
func (t *Table) offer(key, rows uint64) {
	bucket, rarest := t.words[t.bucketAt(key):][:bucketWords], 0
	for i := 2; i < bucketWords; i += 2 {
		if rowCount(bucket[i+1]) < rowCount(bucket[rarest+1]) {
			rarest = i
		}
	}
	if rowCount(rows) > rowCount(bucket[rarest+1]) {
		bucket[rarest], bucket[rarest+1] = key, rows
	}
}

// Verify returns an error unless every string in the table has just the rows that start with it.
func (t *Table) Verify(text []byte, sa []uint32) error {
	for i := 0; i < len(t.words); i += 2 {
		key, lo, hi := t.words[i], t.words[i+1]&(1<<32-1), t.words[i+1]>>32
		if key == 0 && lo == 0 && hi == 0 {
			continue
		}
		var room [8]byte
		symbols := bytes.TrimLeft(binary.LittleEndian.AppendUint64(room[:0], key), "\x00")
		starts := func(row uint64) bool { return row < uint64(len(sa)) && bytes.HasPrefix(text[sa[row]:], symbols) }
		if key == 0 || lo >= hi || !starts(lo) || !starts(hi-1) || starts(lo-1) || starts(hi) {
			return errors.New("the table of q-grams has a wrong interval")
		}
	}
	return nil
}
