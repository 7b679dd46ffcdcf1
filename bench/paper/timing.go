package main

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/sdsl"
	"github.com/wavetop/wavetop/internal/index/ssgst"
	"github.com/wavetop/wavetop/topk"
)

// A mode says how much is measured, and how carefully.
type mode struct {
	name     string
	sample   int           // how many bytes of each collection are used, or 0 for all
	patterns int           // how many there are of each length
	passes   int           // the most passes over the patterns
	limit    time.Duration // a pass stops after this time; none starts once the others took a quarter of it
	cold     bool          // the caches are evicted before each pass
}

var (
	full  = mode{name: "full", patterns: 1000, passes: 3, limit: 400 * time.Millisecond, cold: true}
	quick = mode{name: "quick", sample: 3 << 20, patterns: 200, passes: 1, limit: 10 * time.Millisecond}
)

// A timing is the result of one pass: the mean microseconds of a query, and how many were asked in the
// time.
type timing struct {
	micros   float64
	patterns int
	spread   float64 // of the passes that it is the median of
}

// median repeats a pass as often as the mode allows, and returns the one with the median time.
func (m mode) median(pass func() (timing, error)) (timing, error) {
	var all []timing
	var micros measure.Sample
	for spent := 0.0; len(all) < m.passes && spent < float64(m.limit.Microseconds())/4; {
		t, err := pass()
		if err != nil {
			return t, err
		}
		all, micros, spent = append(all, t), append(micros, t.micros), spent+t.micros*float64(t.patterns)
	}
	t := measure.MedianFunc(all, func(a, b timing) int { return cmp.Compare(a.micros, b.micros) })
	t.spread = micros.Spread()
	return t, nil
}

// time returns the median of some passes. Each pass calls ask for the queries in turn, and afterwards, off
// the clock, calls check for each one that was asked.
func (m mode) time(queries []query, ask func(i int, q *query), check func(i int, q *query) error) (timing, error) {
	return m.median(func() (t timing, err error) {
		if m.cold {
			measure.EvictCaches()
		}
		const queriesPerClockReading = 10
		start := time.Now()
		for ; t.patterns < len(queries) && (t.patterns%queriesPerClockReading != 1 || time.Since(start) < m.limit); t.patterns++ {
			ask(t.patterns, &queries[t.patterns])
		}
		t.micros = time.Since(start).Seconds() * 1e6 / float64(t.patterns)
		for i := range t.patterns {
			if err := check(i, &queries[i]); err != nil {
				return t, fmt.Errorf("wrong answer for %q: %w", queries[i].pattern, err)
			}
		}
		return t, nil
	})
}

// timeTop times top-k queries from their intervals.
func (m mode) timeTop(x index, queries []query, k int) (timing, error) {
	return m.timeAnswers(queries, k, func(dst []topk.Hit, q *query) []topk.Hit { return x.AppendTop(dst, q.lo, q.hi, k) })
}

// timeAnswers times appendTop, and compares each answer with the right one.
func (m mode) timeAnswers(queries []query, k int, appendTop func([]topk.Hit, *query) []topk.Hit) (timing, error) {
	// Writing to these slices beforehand keeps their page faults out of the queries.
	answers := slices.Repeat([][]topk.Hit{{}}, len(queries))
	room := slices.Repeat([]topk.Hit{{Doc: -1}}, len(queries)*k)
	return m.time(queries, func(i int, q *query) {
		answers[i] = appendTop(room[i*k:][:0], q)
	}, func(i int, q *query) error {
		if !slices.Equal(answers[i], q.top(k)) {
			return fmt.Errorf("%v, not %v", answers[i], q.top(k))
		}
		return nil
	})
}

// timeLocus times finding the locus and reading its list. It checks that each flank is shorter than the
// sampling distance: step times k, with k rounded up to a power of two.
func (m mode) timeLocus(t ssgst.Tree, step int, queries []query, k int) (timing, error) {
	var locus ssgst.Locus
	flanks := slices.Repeat([][2]int{{-1}}, len(queries))
	return m.time(queries, func(i int, q *query) {
		if flanks[i] = [2]int{}; t.Find(&locus, q.lo, q.hi, k) {
			flanks[i] = [2]int{locus.Lo - q.lo, q.hi - locus.Hi}
		}
	}, func(i int, _ *query) error {
		if g := step << bits.Len(uint(k-1)); slices.Min(flanks[i][:]) < 0 || slices.Max(flanks[i][:]) >= g {
			return fmt.Errorf("the locus leaves flanks of %v rows, with a sample every %d", flanks[i], g)
		}
		return nil
	})
}

// timeSearch times the pattern search alone, and checks each number of occurrences.
func (m mode) timeSearch(x *topk.Index, queries []query) (timing, error) {
	counts := slices.Repeat([]int{-1}, len(queries))
	return m.time(queries, func(i int, q *query) { counts[i] = x.Count(q.pattern) }, func(i int, q *query) error {
		if counts[i] != q.occurrences {
			return fmt.Errorf("%d occurrences, not %d", counts[i], q.occurrences)
		}
		return nil
	})
}

// timePeer times SDSL. That breaks ties in its own way and returns only a sum, which must equal the sum of
// term over the queries that it answered.
func (m mode) timePeer(queries []query, pass func(patterns [][]byte) (sdsl.Pass, error), term func(*query) int) (timing, error) {
	var patterns [][]byte
	for _, q := range queries {
		patterns = append(patterns, q.pattern)
	}
	return m.median(func() (timing, error) {
		p, err := pass(patterns)
		want := 0
		for i := range p.Done {
			want += term(&queries[i])
		}
		if err == nil && p.Sum != want {
			err = fmt.Errorf("wrong answers: they add up to %d, not %d", p.Sum, want)
		}
		return timing{micros: p.Micros, patterns: p.Done}, err
	})
}
