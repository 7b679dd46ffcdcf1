package topk_test

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/topk"
)

var scores = []topk.Score{topk.ScoreSum, topk.ScoreTFIDF, topk.ScoreBM25}

// A searchOracle answers queries by the formulas, from the frequency of each pattern in each document.
type searchOracle struct {
	docs  []topk.Document
	freqs map[string][]int
}

func (e oracle) searchOracle() searchOracle {
	o := searchOracle{e.docs, map[string][]int{}}
	for i, pattern := range e.patterns {
		freqs := make([]int, len(e.docs))
		for _, hit := range e.answers[i] {
			freqs[hit.Doc] = hit.Freq
		}
		o.freqs[string(pattern)] = freqs
	}
	return o
}

// term returns a name for a pattern with its synonyms, and its frequency in each document.
func (o searchOracle) term(q topk.Query, pattern []byte) (name string, freqs []int) {
	spellings := [][]byte{pattern}
	if q.Synonyms != nil {
		spellings = append(spellings, q.Synonyms(pattern)...)
	}
	slices.SortFunc(spellings, bytes.Compare)
	freqs = make([]int, len(o.docs))
	for _, spelling := range slices.CompactFunc(spellings, bytes.Equal) {
		name += fmt.Sprintf("%q", spelling)
		known := o.freqs[string(spelling)]
		for doc := range o.docs {
			if known != nil {
				freqs[doc] += known[doc]
			} else {
				freqs[doc] += len(occurrences(o.docs[doc].Text, spelling))
			}
		}
	}
	return name, freqs
}

// hits returns all the hits of q, by document.
func (o searchOracle) hits(q topk.Query) []topk.Result {
	n, mean, seen := float64(len(o.docs)), 0.0, map[string]bool{}
	results, failed := make([]topk.Result, len(o.docs)), make([]bool, len(o.docs))
	for _, doc := range o.docs {
		mean += float64(len(doc.Text)) / n
	}
	for i, pattern := range slices.Concat(q.Any, q.All) {
		name, freqs := o.term(q, pattern)
		df := float64(len(slices.DeleteFunc(slices.Clone(freqs), func(freq int) bool { return freq == 0 })))
		for doc, freq := range freqs {
			r, tf := &results[doc], float64(freq)
			r.Doc, r.Freqs, failed[doc] = doc, append(r.Freqs, freq), failed[doc] || i >= len(q.Any) && freq == 0
			if freq > 0 && !seen[name] {
				r.Score += [...]float64{
					tf, tf * math.Log(n/df),
					math.Log(1+(n-df+0.5)/(df+0.5)) * 2.2 * tf / (tf + 1.2*(0.25+0.75*float64(len(o.docs[doc].Text))/mean)),
				}[q.Score]
			}
		}
		seen[name] = true
	}
	for _, pattern := range q.None {
		_, freqs := o.term(q, pattern)
		for doc, freq := range freqs {
			failed[doc] = failed[doc] || freq > 0
		}
	}
	return slices.DeleteFunc(results, func(r topk.Result) bool { return len(r.Freqs) == 0 || failed[r.Doc] || slices.Max(r.Freqs) == 0 })
}

// check compares all the hits of q with the oracle's, whose scores are rounded differently. Fewer hits
// must be exactly the first of those.
func (o searchOracle) check(t *testing.T, q topk.Query, indexes ...*topk.Index) {
	t.Helper()
	all, want := topk.SearchIndexes(indexes, q, math.MaxInt), o.hits(q)
	fail := func(k int, got, want []topk.Result) {
		t.Helper()
		t.Fatalf("%+v, %s\n%v of any %.20q, all %.20q, none %.20q with k = %d:\ngot  %.400s\nwant %.400s",
			indexes[0].Options(), describe(o.docs), q.Score, q.Any, q.All, q.None, k, fmt.Sprint(got), fmt.Sprint(want))
	}
	byDoc := slices.SortedFunc(slices.Values(all), func(a, b topk.Result) int { return a.Doc - b.Doc })
	if !slices.EqualFunc(byDoc, want, func(a, b topk.Result) bool {
		return a.Doc == b.Doc && slices.Equal(a.Freqs, b.Freqs) && math.Abs(a.Score-b.Score) <= 1e-11*b.Score
	}) || !slices.IsSortedFunc(all, func(a, b topk.Result) int { return cmp.Or(cmp.Compare(b.Score, a.Score), a.Doc-b.Doc) }) {
		fail(math.MaxInt, all, want)
	}
	for _, k := range []int{1, 3, 10, 40, 130} {
		if got, want := topk.SearchIndexes(indexes, q, k), all[:min(k, len(all))]; !reflect.DeepEqual(got, want) {
			fail(k, got, want)
		}
	}
}

// randomQuery draws from patterns, and prefers the first.
func randomQuery(rng *rand.Rand, patterns [][]byte) topk.Query {
	draw := func(count int) (some [][]byte) {
		for range max(count, 0) {
			some = append(some, patterns[rng.IntN(1+rng.IntN(len(patterns)))])
		}
		return some
	}
	q := topk.Query{Any: draw(rng.IntN(5)), All: draw(rng.IntN(6) - 2), None: draw(rng.IntN(6) - 3), Score: scores[rng.IntN(3)]}
	if rng.IntN(8) == 0 {
		q.Synonyms = func(pattern []byte) [][]byte { return [][]byte{patterns[len(pattern)%len(patterns)]} }
	}
	return q
}

// checkSearch asks so many queries made of the oracle's patterns.
func (e oracle) checkSearch(t *testing.T, x *topk.Index, queries int) {
	t.Helper()
	o, rng := e.searchOracle(), seeded(len(e.docs))
	for range queries {
		o.check(t, randomQuery(rng, e.patterns), x)
	}
}

// skewedExam has enough documents for lists to have heads. Each has a length and a favourite letter of its own.
func skewedExam(seed int) oracle {
	rng := seeded(seed)
	texts := make([][]byte, 1500)
	for i := range texts {
		favourite := byte('a' + rng.IntN(6))
		for range rng.IntN(2 << rng.IntN(4+seed%2*4)) {
			texts[i] = append(texts[i], [...]byte{favourite, byte('a' + rng.IntN(1+rng.IntN(6)))}[rng.IntN(2)])
		}
		texts[i] = bytes.ReplaceAll(texts[i], []byte("b"), []byte("bc"))
	}
	texts[700], texts[1400] = []byte("bababab"), append(texts[1400], "bfbfbf"...) // so the locus of b has flanks
	return newOracle(documents(texts...), patternsOf(words("abcdef", 2)[1:]...))
}

func patternsOf(texts ...string) (patterns [][]byte) {
	for _, text := range texts {
		patterns = append(patterns, []byte(text))
	}
	return patterns
}

func TestSearchReadsHeadsAndProbes(t *testing.T) {
	for seed := range 2 {
		e := skewedExam(seed)
		for _, opts := range append(presetsAndVariants(1+15*seed), topk.Options{Step: 1, SampleStep: 9, NoExtract: true}) {
			e.checkSearch(t, build(t, e.docs, opts), scaled(20))
		}
		for _, preset := range presets {
			x := build(t, e.docs, topk.Options{Preset: preset, Step: 1 + 3*seed})
			kerneltest.EachTier(t, func(t *testing.T) { e.checkSearch(t, x, scaled(50)) })
		}
	}
}

func TestShardsIndexesAndRemovalsChangeNoScore(t *testing.T) {
	e, rng := skewedExam(3), seeded(3)
	whole, opts := build(t, e.docs, topk.Options{}), topk.Options{Step: 1, Memory: 300_000}
	winners := documents(strings.Repeat("ab", 99), strings.Repeat("c", 99), "", "ddeeff")
	parts := []*topk.Index{
		build(t, e.docs[:900], opts), build(t, nil, topk.Options{Normalize: topk.FoldCase}),
		without(t, build(t, slices.Concat(winners, e.docs[900:], e.docs[:99]), topk.Options{Preset: topk.Fast, Step: 1}), 0, 1, 2, 3),
	}
	var copies []int
	for doc := range 99 {
		copies = append(copies, 600+doc)
	}
	if parts[2] = without(t, parts[2], copies...); parts[0].Shards() < 2 || parts[2].Removed() != 103 {
		t.Fatalf("there are %d shards, and %d removed documents", parts[0].Shards(), parts[2].Removed())
	}
	for range scaled(200) {
		q, k := randomQuery(rng, e.patterns), 1+rng.IntN(20)
		if got, want := topk.SearchIndexes(parts, q, k), whole.Search(q, k); !reflect.DeepEqual(got, want) {
			t.Fatalf("%v of any %q, all %q, none %q:\ngot  %v\nwant %v", q.Score, q.Any, q.All, q.None, got, want)
		}
	}
}

// The collection of TestNonsenseInsideDoesNoHarm is too small for heads and probes.
func TestSearchSurvivesDamage(t *testing.T) {
	e, rng, path := skewedExam(0), seeded(4), tempPath(t)
	for _, opts := range []topk.Options{{}, {Preset: topk.Fast}, {Preset: topk.Paper}, {Array: topk.ArrayHybrid}} {
		opts.Step = 2
		intact, hits := contents(t, save(t, build(t, e.docs, opts))), 0
		for range scaled(100) {
			data := slices.Clone(intact)
			copy(data[rng.IntN(len(data)):], randomText(rng, 1<<rng.IntN(11), 1+255*rng.IntN(2)))
			must(t, os.WriteFile(path, data, 0o600))
			x, err := topk.OpenWith(path, topk.OpenOptions{NoVerify: true})
			if err != nil {
				continue
			}
			for range 20 {
				for _, r := range x.Search(randomQuery(rng, e.patterns), 1+rng.IntN(5)) {
					if hits++; r.Doc < 0 || r.Doc >= x.Documents() {
						t.Fatalf("%+v: there is no document %d", opts, r.Doc)
					}
				}
			}
			must(t, x.Close())
		}
		if hits == 0 {
			t.Errorf("%+v: no damaged copy had hits", opts)
		}
	}
}

func TestSearchAtItsEdges(t *testing.T) {
	x := build(t, documents("Abab x", "", "ab x", "b x", "cc x"), topk.Options{Normalize: topk.FoldCase})
	p := patternsOf
	for name, c := range map[string]struct {
		q    topk.Query
		want string
	}{
		"no patterns":           {topk.Query{}, "[]"},
		"only None":             {topk.Query{None: p("a")}, "[]"},
		"empty and absent":      {topk.Query{Any: p("", "z", "cc"), None: p("", "y")}, "[{4 1 [0 0 1]}]"},
		"empty in All":          {topk.Query{Any: p("a"), All: p("")}, "[]"},
		"absent in All":         {topk.Query{All: p("a", "z")}, "[]"},
		"twice":                 {topk.Query{Any: p("a", "A")}, "[{0 2 [2 2]} {2 1 [1 1]}]"},
		"in Any and All":        {topk.Query{Any: p("a", "c"), All: p("a")}, "[{0 2 [2 0 2]} {2 1 [1 0 1]}]"},
		"in Any and None":       {topk.Query{Any: p("a", "b"), None: p("a")}, "[{3 1 [0 1]}]"},
		"in All and None":       {topk.Query{All: p("a"), None: p("a")}, "[]"},
		"one inside another":    {topk.Query{Any: p("ab", "a")}, "[{0 4 [2 2]} {2 2 [1 1]}]"},
		"Any is optional":       {topk.Query{Any: p("ba"), All: p("b")}, "[{0 3 [1 2]} {2 1 [0 1]} {3 1 [0 1]}]"},
		"synonyms":              {topk.Query{All: p("ba"), Synonyms: func([]byte) [][]byte { return p("c", "BA") }}, "[{4 2 [2]} {0 1 [1]}]"},
		"empty documents count": {topk.Query{Any: p("cc"), Score: topk.ScoreTFIDF}, "[{4 1.6094379124341003 [1]}]"},
	} {
		if got := fmt.Sprint(x.Search(c.q, 9)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
	everywhere := build(t, documents("a", "aa"), topk.Options{}).Search(topk.Query{Any: p("a"), Score: topk.ScoreTFIDF}, 9)
	if got := fmt.Sprint(everywhere); got != "[{0 0 [1]} {1 0 [2]}]" {
		t.Errorf("a pattern in every document: %s", got)
	}
	q := topk.Query{Any: p("a"), Score: topk.ScoreBM25}
	if len(x.Search(q, 0))+len(x.Search(q, -1))+len(new(topk.Index).Search(q, 1))+len(topk.SearchIndexes(nil, q, 1)) > 0 {
		t.Error("there are hits with no k or no documents")
	}
}

// On other architectures, and with GOAMD64=v3, this shows that no product is fused with a sum.
func TestScoresToTheLastBit(t *testing.T) {
	e, sum := skewedExam(1), uint64(0)
	x := build(t, e.docs, topk.Options{})
	for _, score := range scores {
		for _, r := range x.Search(topk.Query{Any: e.patterns, Score: score}, math.MaxInt) {
			sum = 31*sum + math.Float64bits(r.Score) + uint64(r.Doc)
		}
	}
	if sum != 0xb618af533386b0a7 {
		t.Errorf("the hash of the scores is %#x", sum)
	}
}

func TestTheMostPatterns(t *testing.T) {
	docs := randomDocuments(seeded(5), 40, 400, 6)
	q := topk.Query{Any: patternsOf(words("\x00\x01\x02\x03\x04\x05", 6)[:topk.MaxPatterns]...), Score: topk.ScoreBM25}
	x := build(t, docs, topk.Options{})
	searchOracle{docs: docs}.check(t, q, x)
	q.None = patternsOf("one more")
	wantPanic(t, "the limit is 10000", func() { x.Search(q, 1) })
}

func TestMistakesInASearchPanic(t *testing.T) {
	x, folded := build(t, documents("a"), topk.Options{}), build(t, documents("a"), topk.Options{Normalize: topk.FoldCase})
	wantPanic(t, "no score number 3", func() { x.Search(topk.Query{Score: 3}, 1) })
	wantPanic(t, "differ in their normalization", func() { topk.SearchIndexes([]*topk.Index{x, folded}, topk.Query{}, 1) })
	must(t, folded.Close()) // which would wait for a search that had not left
	wantPanic(t, "closed", func() { topk.SearchIndexes([]*topk.Index{x, folded}, topk.Query{}, 1) })
	wantPanic(t, "closed", func() { folded.DocumentCount([]byte("a")) })
	must(t, x.Close())
}

func ExampleIndex_Search() {
	x, _ := topk.Build(context.Background(), []topk.Document{
		{Name: "cache.go", Text: []byte("mu.Lock(); defer mu.Unlock()")},
		{Name: "pool.go", Text: []byte("mu.Lock(); n++; mu.Unlock(); mu.Lock()")},
		{Name: "once.go", Text: []byte("mu.Lock()")},
	}, topk.Options{})
	q := topk.Query{All: [][]byte{[]byte("Lock"), []byte("Unlock")}, None: [][]byte{[]byte("defer")}}
	for _, r := range x.Search(q, 10) {
		fmt.Println(x.Name(r.Doc), r.Score, r.Freqs)
	}
	fmt.Println(x.DocumentCount([]byte("Lock")))
	// Output:
	// pool.go 3 [2 1]
	// 3
}
