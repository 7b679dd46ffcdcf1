package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"time"

	"github.com/bits-and-blooms/bitset"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/stamp"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/text/suffix"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/topk"
)

func dropIn(s *session, r *report) error {
	run := pick(s, time.Second/2, time.Second/50)
	s.progress("bit sets")
	if err := onBitSets(r, run); err != nil {
		return err
	}
	s.progress("tries")
	if err := inTries(r, run); err != nil {
		return err
	}
	return s.each([]string{"gosrc"}, func(c *corpus.Collection) error { return overSuffixes(r, c, run) })
}

// cycling returns the nanoseconds a query, going round the arguments for at least so long.
func cycling[T any](run time.Duration, arguments []T, query func(T)) float64 {
	next := 0
	return nanosEach(run, func(n int) {
		for range n {
			query(arguments[next])
			if next++; next == len(arguments) {
				next = 0
			}
		}
	})
}

func onBitSets(r *report, run time.Duration) error {
	d, t := newDice(), newTable("bits", "`BitSet.Rank`", "`Rank1`", "`BitSet.Select`", "`Select1`", "`rank.New`")
	for _, log := range []int{12, 20, 26} {
		n := 1 << log
		set := bitset.From(d.words(n / 64))
		v := rank.New(set.Words(), n)
		positions, ks := d.ints(1<<18, n), d.ints(1<<18, v.Ones())
		for j := range 100 {
			if v.Rank1(positions[j]+1) != int(set.Rank(uint(positions[j]))) || v.Select1(ks[j]) != int(set.Select(uint(ks[j]))) {
				return errors.New("the bit set and the vector disagree")
			}
		}
		t.add(len(*t), []string{fmt.Sprint("2^", log)}, mapped([]float64{
			cycling(run, positions, func(i int) { set.Rank(uint(i)) }),
			cycling(run, positions, func(i int) { v.Rank1(i) }),
			cycling(run, ks, func(k int) { set.Select(uint(k)) }),
			cycling(run, ks, func(k int) { v.Select1(k) }),
			cycling(run, ks, func(int) { rank.New(set.Words(), n) }),
		}, duration)...)
	}
	r.table("Rank and select on a set of "+withVersion("github.com/bits-and-blooms/bitset")+".", t)
	return nil
}

// inTries runs a benchmark of package rank, since the trie is that package's example.
func inTries(r *report, run time.Duration) error {
	out, err := output(exec.Command("go", "test", "-run", "^$", "-bench", "^BenchmarkTrie$", "-benchtime", run.String(), stamp.Module+"/rank"))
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

func trieTable(results string) (*table, error) {
	t := newTable("2^20 random keys of 4 to 12 letters", "bytes a key", "a lookup")
	for _, result := range trieResult.FindAllStringSubmatch(results, -1) {
		name := "a trie of pointers"
		if result[1] != "" {
			name = "LOUDS on the " + code(result[1]) + " tier"
		}
		nanos, nanosErr := strconv.ParseFloat(result[2], 64)
		size, sizeErr := strconv.ParseFloat(result[3], 64)
		if err := errors.Join(nanosErr, sizeErr); err != nil {
			return nil, err
		}
		t.row(name, fixed(size, 0), duration(nanos))
	}
	if len(*t) < 3 {
		return nil, fmt.Errorf("BenchmarkTrie printed %q", results)
	}
	return t, nil
}

// overSuffixes times the top 10 of an interval of a caller's own suffix array, beside counting its documents.
func overSuffixes(r *report, c *corpus.Collection, run time.Duration) error {
	const k = 10
	sa, docs, err := sortSuffixes(c)
	if err != nil {
		return err
	}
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

	t := newTable(fmt.Sprintf("top %d in %s, %s MB", k, plain(c.Name), figure(float64(len(c.Text))/1e6)), "bits a row")
	for _, m := range []int{3, 8} {
		intervals := mapped(c.Patterns(m, min(100_000, len(c.Text)/100+1)), func(pattern []byte) [2]int { return interval(c.Text, sa, pattern) })
		if len(intervals) == 0 {
			continue
		}
		t.title(fmt.Sprintf("patterns of %d bytes", m))
		t.add(1, []string{"counting the rows of a `[]uint32` of documents", "32"}, duration(cycling(2*run, intervals, func(rows [2]int) {
			counter.Add(docs[rows[0]:rows[1]])
			keys = counter.Drain(keys, 0)
			best.Reset(k)
			best.OfferAll(keys)
		})))
		t.add(2, []string{"`Ranker`", fixed(c.BitsPerCharacter(ranker.Size()), 1)}, duration(cycling(2*run, intervals, func(rows [2]int) {
			ranker.AppendTop(hits, rows[0], rows[1], k)
		})))
	}
	r.table("Top-k over a suffix array that the caller has.", t)
	return nil
}

func interval(text []byte, sa []uint32, pattern []byte) [2]int {
	lo, _ := slices.BinarySearchFunc(sa, pattern, func(at uint32, pattern []byte) int { return bytes.Compare(text[at:], pattern) })
	return [2]int{lo, lo + sort.Search(len(sa)-lo, func(i int) bool { return !bytes.HasPrefix(text[sa[lo+i]:], pattern) })}
}
