package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/bits-and-blooms/bitset"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/process"
	"github.com/wavetop/wavetop/bench/internal/stamp"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/text/suffix"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/topk"
)

// runDropIn times the public packages as parts of other programs: on another library's bit set, in a LOUDS
// trie, and over a caller's suffix array.
func runDropIn(s *suite, r *report) error {
	atLeast := fullOrQuick(s, time.Second/2, time.Second/50)
	s.progress("bit sets")
	if err := timeBitSets(r, atLeast); err != nil {
		return err
	}
	s.progress("tries")
	if err := timeTries(r, atLeast); err != nil {
		return err
	}
	return s.eachCollection([]string{"gosrc"}, func(c *corpus.Collection) error { return timeRanker(r, c, atLeast) })
}

// nanosPerQuery returns the mean time of query, which it calls on the arguments over and over for atLeast.
func nanosPerQuery[T any](atLeast time.Duration, arguments []T, query func(T)) float64 {
	next := 0
	return measure.NanosEach(atLeast, func(n int) {
		for range n {
			query(arguments[next])
			if next++; next == len(arguments) {
				next = 0
			}
		}
	})
}

// timeBitSets compares a bit set's own rank and select with those of a rank.Vector on its words.
func timeBitSets(r *report, atLeast time.Duration) error {
	random, t := newRNG(), markdown.NewTable("bits", "`BitSet.Rank`", "`Rank1`", "`BitSet.Select`", "`Select1`", "`rank.New`")
	for _, log := range []int{12, 20, 26} {
		n := 1 << log
		set := bitset.From(random.words(n / 64))
		v := rank.New(set.Words(), n)
		positions, ks := random.ints(1<<18, n), random.ints(1<<18, v.Ones())
		for j := range 100 {
			if v.Rank1(positions[j]+1) != int(set.Rank(uint(positions[j]))) || v.Select1(ks[j]) != int(set.Select(uint(ks[j]))) {
				return errors.New("the bit set and the vector disagree")
			}
		}
		t.ExtendRow(len(*t), []string{fmt.Sprint("2^", log)}, mapSlice([]float64{
			nanosPerQuery(atLeast, positions, func(i int) { set.Rank(uint(i)) }),
			nanosPerQuery(atLeast, positions, func(i int) { v.Rank1(i) }),
			nanosPerQuery(atLeast, ks, func(k int) { set.Select(uint(k)) }),
			nanosPerQuery(atLeast, ks, func(k int) { v.Select1(k) }),
			nanosPerQuery(atLeast, ks, func(int) { rank.New(set.Words(), n) }),
		}, duration)...)
	}
	r.table("Rank and select on a set of "+withVersion("github.com/bits-and-blooms/bitset")+".", t)
	return nil
}

// timeTries runs a benchmark of package rank, since the trie is that package's example.
func timeTries(r *report, atLeast time.Duration) error {
	out, err := process.Output(exec.Command("go", "test", "-run", "^$", "-bench", "^BenchmarkTrie$", "-benchtime", atLeast.String(), stamp.Module+"/rank"))
	if err != nil {
		return err
	}
	t, err := trieTable(out)
	if err == nil {
		r.table("The trie of `rank`'s example.", t)
	}
	return err
}

var trieResult = regexp.MustCompile(`(?m)^BenchmarkTrie/(?:pointers|tier=(\w+))\S*\s+\d+\s+(\S+) ns/op\s+(\S+) bytes/key`)

// trieTable makes a table of the output of BenchmarkTrie.
func trieTable(results string) (*markdown.Table, error) {
	t := markdown.NewTable("2^20 random keys of 4 to 12 letters", "bytes a key", "a lookup")
	for _, result := range trieResult.FindAllStringSubmatch(results, -1) {
		name := "a trie of pointers"
		if result[1] != "" {
			name = "LOUDS on the " + markdown.Code(result[1]) + " tier"
		}
		nanos, nanosErr := strconv.ParseFloat(result[2], 64)
		size, sizeErr := strconv.ParseFloat(result[3], 64)
		if err := errors.Join(nanosErr, sizeErr); err != nil {
			return nil, err
		}
		t.AddRow(name, fixed(size, 0), duration(nanos))
	}
	if len(*t) < 3 {
		return nil, fmt.Errorf("BenchmarkTrie printed %q", results)
	}
	return t, nil
}

// timeRanker times topk.Ranker on the intervals of a caller's own suffix array, beside counting the
// documents of every row.
func timeRanker(r *report, c *corpus.Collection, atLeast time.Duration) error {
	const k = 10
	sa, err := c.SuffixArray(context.Background())
	if err != nil {
		return err
	}
	docs := c.ToDocumentArray(slices.Clone(sa))
	lcp, err := suffix.LCP(context.Background(), c.Text, sa, nil)
	if err != nil {
		return err
	}
	ranker, err := topk.NewRanker(context.Background(), docs, lcp, topk.Options{})
	if err != nil {
		return err
	}
	var counter tally.Counter
	var best tally.Best
	var keys []tally.Key
	counter.Prepare(len(c.Docs))
	hits := make([]topk.Hit, 0, k)

	t := markdown.NewTable(fmt.Sprintf("top %d in %s, %s MB", k, markdown.Escape(c.Name), rounded(float64(len(c.Text))/1e6)), "bits a row")
	for _, m := range corpus.PatternLengths {
		intervals := mapSlice(c.Patterns(m, min(100_000, len(c.Text)/100+1)), func(pattern []byte) [2]int {
			lo, hi := c.Interval(sa, pattern)
			return [2]int{lo, hi}
		})
		if len(intervals) == 0 {
			continue
		}
		t.AddTitles(fmt.Sprintf("patterns of %d bytes", m))
		t.ExtendRow(1, []string{"counting the rows of a `[]uint32` of documents", "32"}, duration(nanosPerQuery(2*atLeast, intervals, func(rows [2]int) {
			counter.Add(docs[rows[0]:rows[1]])
			keys = counter.Drain(keys, 0)
			best.Reset(k)
			best.OfferAll(keys)
		})))
		t.ExtendRow(2, []string{"`Ranker`", fixed(c.BitsPerCharacter(ranker.Size()), 1)}, duration(nanosPerQuery(2*atLeast, intervals, func(rows [2]int) {
			ranker.AppendTop(hits, rows[0], rows[1], k)
		})))
	}
	r.table("Top-k over a suffix array that the caller has.", t)
	return nil
}
