package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

// searchK is the k of every query of several patterns.
const searchK = 10

// runSearch compares Search and DocumentCount with listing each pattern's documents.
func runSearch(s *suite, r *report) error {
	summary := markdown.NewTable("query")
	err := s.eachCollection(corpus.Standard, func(c *corpus.Collection) error {
		for _, preset := range []topk.Preset{topk.Balanced, topk.Fast, topk.Small} {
			s.progress("%s: %v", c.Name, preset)
			x, err := topk.Build(context.Background(), c.Docs, topk.Options{Preset: preset})
			if err != nil {
				return err
			}
			times, err := compareSearch(c, x, fullOrQuick(s, 50, 5))
			if err != nil {
				return err
			}
			if preset == topk.Balanced {
				summary.AddTitles(markdown.Escape(c.Name))
				for i, row := range (*times)[1:] {
					summary.ExtendRow(i+1, row[:1], row[1])
				}
			} else {
				r.table(fmt.Sprintf("%s, %s.", markdown.Escape(c.Name), markdown.PresetName(preset)), times)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	r.table(fmt.Sprintf("Balanced. Every table has the top %d in µs, and how many times as fast as listing that is. The target is 1, and 5 for two frequent patterns by sum.", searchK), summary)
	return nil
}

// compareSearch times each kind of query on one index, so many times.
func compareSearch(c *corpus.Collection, x *topk.Index, queries int) (*markdown.Table, error) {
	const mostPatterns, rareOccurrences, moreIfRare = 5, 100, 20
	frequent := c.Patterns(3, mostPatterns*queries)
	rare := slices.DeleteFunc(c.Patterns(16, 20*moreIfRare*mostPatterns*queries), func(p []byte) bool { return x.Count(p) > rareOccurrences })
	if len(frequent) == 0 || len(rare) < moreIfRare*len(frequent) {
		return nil, fmt.Errorf("%q has too few patterns of 16 bytes that are rare", c.Name)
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
	ways := []struct {
		name  string
		score topk.Score
		all   bool
	}{{"sum", topk.ScoreSum, false}, {"tf-idf", topk.ScoreTFIDF, false}, {"BM25", topk.ScoreBM25, false}, {"`All`", topk.ScoreSum, true}}

	t, lister := markdown.NewTable("query", "µs"), newLister(x)
	for _, count := range []int{2, mostPatterns} {
		for _, kind := range kinds {
			for _, way := range ways {
				batch := make([]topk.Query, kind.queries)
				for i := range batch {
					batch[i].Score = way.score
					for j := range count {
						batch[i].Any = append(batch[i].Any, kind.pools[j%2][i*count+j])
					}
					if way.all {
						batch[i].Any, batch[i].All = nil, batch[i].Any
					}
				}
				cell, err := lister.compare(batch)
				if err != nil {
					return nil, err
				}
				t.AddRow(fmt.Sprintf("%d %s, %s", count, kind.name, way.name), cell)
			}
		}
	}

	var counted, listed int
	cell := timeBeside(len(frequent), func(i int) { counted += x.DocumentCount(frequent[i]) }, func(i int) { listed += len(lister.list(frequent[i])) })
	if counted != listed {
		return nil, fmt.Errorf("DocumentCount adds up to %d, and the lists to %d", counted, listed)
	}
	t.AddRow("1 frequent, `DocumentCount`", cell)
	for _, count := range []int{100, 1000} {
		q := topk.Query{Any: c.Patterns(8, count), Score: topk.ScoreBM25}
		t.AddRow(integer(count)+" of 8 bytes, BM25", rounded(measure.Fastest(2, func() { x.Search(q, searchK) })/1e3))
	}
	return t, nil
}

// timeBeside returns the mean microseconds of ours for i up to n, and how many times as fast as theirs that is.
func timeBeside(n int, ours, theirs func(i int)) string {
	sides := []func(int){ours, theirs}
	micros, _ := measure.InTurns(3, len(sides), func(_, side int) (float64, error) {
		return measure.Nanos(func() {
			for i := range n {
				sides[side](i)
			}
		}) / 1e3 / float64(n), nil
	})
	return fmt.Sprintf("%s (%s)", rounded(measure.Median(micros[0])), strings.Replace(withSpread(micros[1].Over(micros[0])), " ", "× ", 1))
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
