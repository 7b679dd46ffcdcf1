package tally

import "github.com/wavetop/wavetop/internal/packed"

// A Counter counts occurrences by document. Clearing it costs no more than filling it did.
type Counter struct {
	counts   []uint32
	distinct []uint32 // the documents counted, each once
}

// Prepare makes an empty counter ready for document numbers of so many bits.
func (c *Counter) Prepare(docBits int) {
	if documents := 1 << docBits; len(c.counts) < documents {
		c.counts, c.distinct = make([]uint32, documents), make([]uint32, 0, documents+1)
	}
}

// AddPacked counts the document high|low for each value low in places lo to hi-1 of lows.
func (c *Counter) AddPacked(lows *packed.Array, lo, hi int, high uint32) {
	counts, distinct, n := c.counts, c.distinct[:cap(c.distinct)], len(c.distinct)
	for i := lo; i < hi; i++ {
		doc := high | uint32(lows.Get(i))
		count := counts[doc]
		counts[doc] = count + 1
		distinct[n] = doc
		n += int((count - 1) >> 31) // 1 only for a first occurrence, without a branch
	}
	c.distinct = distinct[:n]
}

// Take returns the count of doc and leaves 0 in its place.
func (c *Counter) Take(doc uint32) uint32 {
	count := c.counts[doc]
	c.counts[doc] = 0
	return count
}

// Drain empties the counter into keys. A document that was taken has frequency 0.
func (c *Counter) Drain(keys []Key) []Key {
	for _, doc := range c.distinct {
		keys = append(keys, MakeKey(doc, c.Take(doc)))
	}
	c.distinct = c.distinct[:0]
	return keys
}
