package tally

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A Counter counts occurrences by document. Clearing it costs no more than filling it did.
type Counter struct {
	Counts   []uint32 // by document
	Distinct []uint32 // the documents added, each once
	watching bool     // see Watch
	buffer   [piece + packed.Overrun]uint32
}

// piece is how many documents are unpacked at a time.
const piece = 512

// Prepare makes an empty counter ready for so many documents.
func (c *Counter) Prepare(documents int) {
	if len(c.Counts) < documents {
		c.Counts, c.Distinct = make([]uint32, documents), make([]uint32, 0, documents+1)
	}
}

// Add counts docs.
func (c *Counter) Add(docs []uint32) {
	if c.watching {
		c.addWatched(docs)
		return
	}
	counts, distinct, n := c.Counts, c.Distinct[:cap(c.Distinct)], len(c.Distinct)
	for _, doc := range docs {
		count := counts[doc]
		counts[doc] = count + 1
		distinct[n] = doc
		n += int((count - 1) >> 31) // 1 only for a first occurrence, without a branch
	}
	c.Distinct = distinct[:n]
}

// AddPacked counts the document high|low for each low in elements lo to hi-1 of lows.
func (c *Counter) AddPacked(lows *packed.Array, lo, hi int, high uint32) {
	if lows.Width() == 0 && lo < hi {
		c.Add([]uint32{high})
		c.Counts[high] += uint32(hi - lo - 1)
		return
	}
	for ; lo < hi; lo += piece {
		c.Add(lows.Unpack(c.buffer[:], lo, min(hi, lo+piece), high))
	}
}

// AddRanges counts some ranges of docs. It suits many that are mostly very short.
func (c *Counter) AddRanges(docs *packed.Array, ranges []layout.Interval) {
	const worthAKernel = 6 // values
	n := 0
	for _, v := range ranges {
		if n+worthAKernel > piece {
			c.Add(c.buffer[:n])
			n = 0
		}
		switch length := v.Hi - v.Lo; {
		case length < worthAKernel:
			for i := v.Lo; i < v.Hi; i++ {
				c.buffer[n] = uint32(docs.Uint64(i))
				n++
			}
		case length <= piece-n && docs.Width() > 0:
			n += len(docs.Unpack(c.buffer[n:], v.Lo, v.Hi, 0))
		default:
			c.Add(c.buffer[:n])
			c.AddPacked(docs, v.Lo, v.Hi, 0)
			n = 0
		}
	}
	c.Add(c.buffer[:n])
}

// AddKeys adds the frequencies of keys. Since those may come from a damaged file, no Add may follow before a Drain.
func (c *Counter) AddKeys(keys []Key) {
	for _, key := range keys {
		count := &c.Counts[key.Doc()]
		if *count == 0 {
			c.Distinct = append(c.Distinct, key.Doc())
		}
		*count = max(*count+key.Freq(), 1)
	}
}

// Watch makes an empty counter ignore all documents but those of keys, until TakeWatched. That
// takes half the time of counting them all.
func (c *Counter) Watch(keys []Key) {
	for _, key := range keys {
		c.Counts[key.Doc()] = 1
	}
	c.watching = true
}

func (c *Counter) addWatched(docs []uint32) {
	counts := c.Counts
	for _, doc := range docs {
		if counts[doc] != 0 {
			counts[doc]++
		}
	}
}

// TakeWatched adds their counts to the keys that were given to Watch, and empties the counter.
func (c *Counter) TakeWatched(keys []Key) {
	for i, key := range keys {
		keys[i] = key.Plus(c.Take(key.Doc()) - 1)
	}
	c.watching = false
}

// Take returns the count of doc and leaves 0 in its place. No more may be added before a Drain.
func (c *Counter) Take(doc uint32) uint32 {
	count := c.Counts[doc]
	c.Counts[doc] = 0
	return count
}

// Drain empties the counter, and returns the keys that are greater than threshold and
// were not taken, in no order. It reuses the memory of keys.
func (c *Counter) Drain(keys []Key, threshold Key) []Key {
	keys, threshold = slices.Grow(keys[:0], len(c.Distinct))[:len(c.Distinct)], max(threshold, absent)
	counts, n := c.Counts, 0
	for _, doc := range c.Distinct {
		key := MakeKey(doc, counts[doc])
		counts[doc] = 0
		keys[n] = key
		n += key.above(threshold)
	}
	c.Distinct = c.Distinct[:0]
	return keys[:n]
}

// Clear empties the counter.
func (c *Counter) Clear() {
	for _, doc := range c.Distinct {
		c.Counts[doc] = 0
	}
	c.Distinct = c.Distinct[:0]
}
