package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

// searchK is the k of every query of several patterns.
const searchK = 10

// runSearch compares Search and DocumentCount with listing each pattern's documents.
func runSearch(s *suite, r *report) error {
	return s.eachCollection(corpus.Standard, func(c *corpus.Collection) error {
		for _, preset := range []topk.Preset{topk.Balanced, topk.Fast, topk.Small} {
			s.progress("%s: %v", c.Name, preset)
			x, err := topk.Build(context.Background(), c.Docs, topk.Options{Preset: preset})
			if err != nil {
				return err
			}
			if err := compareSearch(r, c, x, fullOrQuick(s, 50, 5)); err != nil {
				return err
			}
		}
		return nil
	})
}

// compareSearch reports on one index, with so many queries in a cell.
func compareSearch(r *report, c *corpus.Collection, x *topk.Index, queries int) error {
	const mostPatterns, rareOccurrences, moreIfRare = 5, 100, 20
	frequent := c.Patterns(3, mostPatterns*queries)
	rare := slices.DeleteFunc(c.Patterns(16, 20*moreIfRare*mostPatterns*queries), func(p []byte) bool { return x.Count(p) > rareOccurrences })
	if len(frequent) == 0 || len(rare) < moreIfRare*len(frequent) {
		return fmt.Errorf("%q has too few patterns of 16 bytes that are rare", c.Name)
	}
	kinds := []struct {
		name    string
		queries int
		pools   [2][][]byte // that a query's patterns come from, in turn
	}{
		{"rare", moreIfRare * queries, [2][][]byte{rare, rare}},
		{"mixed", queries, [2][][]byte{frequent, rare}},
		{"frequent", queries, [2][][]byte{frequent, frequent}},
	}

	t, lister := markdown.NewTable("patterns", "sum", "tf-idf", "BM25", "`All`, by sum"), newLister(x)
	for _, count := range []int{2, mostPatterns} {
		for _, kind := range kinds {
			row := []string{fmt.Sprint(count, " ", kind.name)}
			for column, score := range []topk.Score{topk.ScoreSum, topk.ScoreTFIDF, topk.ScoreBM25, topk.ScoreSum} {
				batch := make([]topk.Query, kind.queries)
				for i := range batch {
					batch[i].Score = score
					for j := range count {
						batch[i].Any = append(batch[i].Any, kind.pools[j%2][i*count+j])
					}
					if column == 3 {
						batch[i].Any, batch[i].All = nil, batch[i].Any
					}
				}
				cell, err := lister.compare(batch)
				if err != nil {
					return err
				}
				row = append(row, cell)
			}
			t.AddRow(row...)
		}
	}
	r.table(fmt.Sprintf("%s, %s: the top %d in µs, and how many times as fast as listing that is. The target is 1, and 5 for two frequent patterns by sum.",
		markdown.Escape(c.Name), markdown.PresetName(x.Options().Preset), searchK), t)

	var counted, listed int
	cell := timeBeside(len(frequent), func(i int) { counted += x.DocumentCount(frequent[i]) }, func(i int) { listed += len(lister.list(frequent[i])) })
	if counted != listed {
		return fmt.Errorf("DocumentCount adds up to %d, and the lists to %d", counted, listed)
	}
	many := func(count int) string {
		q := topk.Query{Any: c.Patterns(8, count), Score: topk.ScoreBM25}
		return rounded(measure.Fastest(2, func() { x.Search(q, searchK) }) / 1e6)
	}
	r.paragraph("`DocumentCount` of a frequent pattern: %s. BM25 of 100 and of 1,000 patterns of 8 bytes: %s and %s ms.", cell, many(100), many(1000))
	return nil
}

// timeBeside returns the mean microseconds of ours for i up to n, and how many times as fast as theirs that is.
func timeBeside(n int, ours, theirs func(i int)) string {
	pass := func(f func(int)) func() float64 {
		return func() float64 {
			return measure.Nanos(func() {
				for i := range n {
					f(i)
				}
			}) / 1e3 / float64(n)
		}
	}
	micros := measure.Alternate(3, []func() float64{pass(ours), pass(theirs)})
	return fmt.Sprintf("%s (%s×)", rounded(micros[0]), rounded(micros[1]/micros[0]))
}

// A lister answers a query as a careful user of Top would: it lists each pattern, and adds up the scores in
// an array. It allocates only its answer, and has worked out what BM25 needs of each document beforehand.
type lister struct {
	index       *topk.Index
	saturations []float64 // by document, as are scores and patterns
	scores      []float64
	patterns    []int32
	hits        []topk.Hit
	found       []int
	best        []topk.Result
}

func newLister(x *topk.Index) *lister {
	n := x.Documents()
	l := &lister{index: x, scores: make([]float64, n), patterns: make([]int32, n)}
	for doc, mean := 0, float64(x.TextSize())/float64(n); doc < n; doc++ {
		l.saturations = append(l.saturations, 1.2*(0.25+0.75*float64(x.DocumentSize(doc))/mean))
	}
	return l
}

func (l *lister) list(pattern []byte) []topk.Hit {
	l.hits = l.index.AppendTop(l.hits[:0], pattern, math.MaxInt)
	return l.hits
}

// search answers a query that has only Any or only All, without the frequencies.
func (l *lister) search(q topk.Query) []topk.Result {
	patterns, different := q.Any, int32(0)
	if len(q.All) > 0 {
		patterns = q.All
	}
	for i, pattern := range patterns {
		if !slices.ContainsFunc(patterns[:i], func(p []byte) bool { return slices.Equal(p, pattern) }) {
			l.add(l.list(pattern), q.Score)
			different++
		}
	}
	l.best = l.best[:0]
	for _, doc := range l.found {
		if len(q.All) == 0 || l.patterns[doc] == different {
			l.offer(doc, l.scores[doc])
		}
		l.scores[doc], l.patterns[doc] = 0, 0
	}
	l.found = l.found[:0]
	return slices.Clone(l.best)
}

func (l *lister) add(hits []topk.Hit, score topk.Score) {
	n, df, weight := float64(len(l.scores)), float64(len(hits)), 1.0
	switch score {
	case topk.ScoreTFIDF:
		weight = math.Log(n / df)
	case topk.ScoreBM25:
		weight = math.Log(1+(n-df+0.5)/(df+0.5)) * 2.2
	}
	for _, hit := range hits {
		points := weight * float64(hit.Freq)
		if score == topk.ScoreBM25 {
			points /= float64(hit.Freq) + l.saturations[hit.Doc]
		}
		if l.patterns[hit.Doc] == 0 {
			l.found = append(l.found, hit.Doc)
		}
		l.scores[hit.Doc] += points
		l.patterns[hit.Doc]++
	}
}

// offer inserts a document into the best, if it belongs there.
func (l *lister) offer(doc int, score float64) {
	at := len(l.best)
	for at > 0 && (score > l.best[at-1].Score || score == l.best[at-1].Score && doc < l.best[at-1].Doc) {
		at--
	}
	if at < searchK {
		l.best = slices.Insert(l.best[:min(len(l.best), searchK-1)], at, topk.Result{Doc: doc, Score: score})
	}
}

// compare checks that Search finds the scores that the lister does, and times both.
func (l *lister) compare(queries []topk.Query) (string, error) {
	for _, q := range queries {
		if got, want := l.index.Search(q, searchK), l.search(q); !slices.EqualFunc(got, want, func(a, b topk.Result) bool {
			return math.Abs(a.Score-b.Score) <= 1e-9*b.Score && (a.Doc == b.Doc || q.Score != topk.ScoreSum)
		}) {
			return "", fmt.Errorf("%v of %q%q is %v, and by listing %v", q.Score, q.Any, q.All, got, want)
		}
	}
	return timeBeside(len(queries), func(i int) { l.index.Search(queries[i], searchK) }, func(i int) { l.search(queries[i]) }), nil
}
