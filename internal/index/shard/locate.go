package shard

import (
	"bytes"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
)

// An occurrence starts so many symbols after the suffix in a row does.
type occurrence struct{ row, after int }

// Locate returns where the first limit occurrences of pattern start in a document. It either
// finds the document's rows in the pattern's interval and takes each back to a sample, or reads
// the document from its start, whichever takes fewer LF steps.
func (s *Shard) Locate(pattern []byte, doc, limit int) []int {
	lo, hi := s.interval(pattern)
	if lo == hi || limit == 0 {
		return nil
	}
	size := s.DocumentSize(doc)
	scan := scanner{shard: s, pattern: pattern, doc: doc}
	// An occurrence is half a sampling step from a sample on average. With more than these, reading is quicker.
	most := size >> (s.samples.shift - 1)
	var found []occurrence
	if sampled := s.ranker.Sampled; sampled != nil {
		// The start of the document may hold enough occurrences, so first read as much of it
		// as the walk would cost at best, when one LF step serves rowsPerStep rows.
		const rowsPerStep = 64
		walkSteps := int64((hi-lo)/rowsPerStep) * int64(sampled.Step-1)
		if scan.readUpTo(int(min(walkSteps, int64(size))), limit) {
			return scan.offsets
		}
		var ok bool
		if found, ok = walkTo(sampled, doc, lo, hi, most, size); !ok {
			scan.readUpTo(size, limit)
			return scan.offsets
		}
	} else {
		array := s.ranker.Docs.(docarray.Counter)
		freq := array.Count(uint32(doc), lo, hi)
		if freq > most {
			scan.readUpTo(size, min(limit, freq))
			return scan.offsets
		}
		eachPlace(lo, hi, freq, func(lo, hi int) int { return array.Count(uint32(doc), lo, hi) }, func(row int) {
			found = append(found, occurrence{row: s.firstRow + row})
		})
	}
	offsets := s.offsetsOf(found)
	for i := range offsets {
		offsets[i] -= s.starts.Get(doc)
	}
	slices.Sort(offsets)
	return offsets[:min(limit, len(offsets))]
}

// eachPlace visits the n places from lo to hi-1 that count counts, by halving the range.
func eachPlace(lo, hi, n int, count func(lo, hi int) int, visit func(place int)) {
	switch {
	case n <= 0:
	case hi-lo == 1:
		visit(lo)
	default:
		middle := lo + (hi-lo)/2
		left := min(count(lo, middle), n)
		eachPlace(lo, middle, left, count, visit)
		eachPlace(middle, hi, n-left, count, visit)
	}
}

// walkTo returns the occurrences of a document in rows lo to hi-1 of a sampled array. It
// gives up if they are more than most, or once it has extended more than budget intervals.
func walkTo(array *docarray.Sampled, doc, lo, hi, most, budget int) (found []occurrence, ok bool) {
	count := func(lo, hi int) int { return array.Kept.Count(uint32(doc), lo, hi) }
	var w docarray.Walk
	for w.Start(array, layout.Interval{Lo: lo, Hi: hi}, layout.Interval{}); w.NextPiece(); {
		for round := 0; w.Intervals() > 0; round++ {
			budget -= w.Intervals()
			w.Kept = w.Kept[:0]
			w.Round()
			for _, v := range w.Kept {
				n := count(v.Lo, v.Hi)
				if len(found)+n > most {
					return nil, false
				}
				eachPlace(v.Lo, v.Hi, n, count, func(k int) {
					found = append(found, occurrence{max(array.Marks.Select1(k), 0), round})
				})
			}
		}
		if budget < 0 {
			return nil, false
		}
	}
	return found, true
}

// offsetsOf is the FM-index's locate: it takes LF steps from each row to a sample, and
// returns the offsets of the occurrences in the text, in any order.
func (s *Shard) offsetsOf(occurrences []occurrence) (offsets []int) {
	c := new(chains)
	for batch := range slices.Chunk(occurrences, maxChains) {
		var after, trails [maxChains]int // by chain: occurrence.after, and the trail symbols that it has passed
		for c.n = 0; c.n < len(batch); c.n++ {
			c.rows[c.n], after[c.n] = batch[c.n].row, batch[c.n].after
		}
		for steps := 0; c.n > 0 && steps < 1<<s.samples.shift; steps++ { // only a damaged shard runs out of steps
			s.prefetchSamples(c.rows[:c.n])
			for i := c.n - 1; i >= 0; i-- {
				if sample, ok := s.samples.at(c.rows[i]); ok {
					offset := s.samples.bytesBefore(sample) + steps - trails[i] + after[i]
					if after[i] > 0 && s.alphabet.First() > 1 {
						offset = s.offsetAt(sample<<s.samples.shift + steps + after[i]) // a trail may lie between
					}
					offsets, c.n = append(offsets, offset), c.n-1
					c.rows[i], after[i], trails[i] = c.rows[c.n], after[c.n], trails[c.n]
				}
			}
			s.lf(c)
			for i, symbol := range c.symbols[:c.n] {
				if s.alphabet.IsTrail(symbol) {
					trails[i]++
				}
			}
		}
	}
	return offsets
}

// offsetAt returns the bytes before a position in the text.
func (s *Shard) offsetAt(position int) int {
	var r reader
	sample := max(position, 0) >> s.samples.shift
	s.seekSample(&r, sample+1)
	if r.offset-s.samples.bytesBefore(sample) == r.position-sample<<s.samples.shift {
		return r.offset - (r.position - position) // no trail between the two samples
	}
	for _, symbol := range s.readSymbols(&r, r.position-position) {
		if !s.alphabet.IsTrail(symbol) {
			r.offset--
		}
	}
	return r.offset
}

// A scanner looks for a pattern in a document by reading it from the start.
type scanner struct {
	shard   *Shard
	pattern []byte
	doc     int

	text    []byte // read so far
	from    int    // where in text the next occurrence can start
	offsets []int
}

// readUpTo reads ever longer pieces until it has seen limit occurrences or read about end
// bytes. It reports whether no more reading can add to its offsets.
func (sc *scanner) readUpTo(end, limit int) (finished bool) {
	const firstPiece = 1024
	size := sc.shard.DocumentSize(sc.doc)
	for len(sc.offsets) < limit {
		read := len(sc.text)
		switch i := bytes.Index(sc.text[sc.from:], sc.pattern); {
		case i >= 0:
			sc.offsets, sc.from = append(sc.offsets, sc.from+i), sc.from+i+1
		case read == size:
			return true
		case end < size && end-read < firstPiece:
			return false
		default:
			sc.text = append(sc.text, sc.shard.Extract(sc.doc, read, read+min(min(size, end)-read, read+firstPiece))...)
		}
	}
	return true
}
