package main

import (
	"slices"

	"github.com/wavetop/wavetop/topk"
)

// An answer is the right result for a pattern.
type answer struct {
	occurrences int
	best        []topk.Hit // its top maxK
}

func (a *answer) top(k int) []topk.Hit { return a.best[:min(k, len(a.best))] }

// scanAnswers answers patterns of one length, up to 8 bytes, by sliding a window over every document. It
// shares no code with the indexes that it checks.
func scanAnswers(docs []topk.Document, patterns [][]byte) []*answer {
	type counter struct {
		answer
		inDoc int // occurrences in the current document
	}
	m := len(patterns[0])
	slide := func(window uint64, b byte) uint64 { return (window<<8 | uint64(b)) & (1<<(8*m) - 1) }
	counters, answers := map[uint64]*counter{}, make([]*answer, len(patterns))
	for i, pattern := range patterns {
		var window uint64
		for _, b := range pattern {
			window = slide(window, b)
		}
		if counters[window] == nil {
			counters[window] = new(counter)
		}
		answers[i] = &counters[window].answer
	}

	var found []*counter
	for number, doc := range docs {
		var window uint64
		for i, b := range doc.Text {
			window = slide(window, b)
			if c := counters[window]; c != nil && i >= m-1 {
				if c.inDoc++; c.inDoc == 1 {
					found = append(found, c)
				}
			}
		}
		for _, c := range found {
			c.add(topk.Hit{Doc: number, Freq: c.inDoc})
			c.inDoc = 0
		}
		found = found[:0]
	}
	return answers
}

// add counts the occurrences in one more document. Documents come in order, so it loses any tie.
func (a *answer) add(hit topk.Hit) {
	a.occurrences += hit.Freq
	place := len(a.best)
	for place > 0 && a.best[place-1].Freq < hit.Freq {
		place--
	}
	a.best = slices.Insert(a.best, place, hit)
	a.best = a.top(maxK)
}

// frequencies returns the sum of the frequencies of the top k.
func (a *answer) frequencies(k int) (sum int) {
	for _, hit := range a.top(k) {
		sum += hit.Freq
	}
	return sum
}
