// Peers reruns the comparisons whose figures the docs publish, and prints them as Markdown. A peer is
// another program or library that does the same job: SDSL, ripgrep, or a Go bit set.
//
//	go run ./bench/peers [flags] [COMPARISON...]
//
// Each comparison is in the file of its name, and suite.go runs them. They share three setups:
//
//	index_set.go           our indexes and SDSL's on one collection, which are built once for all comparisons
//	vector_comparison.go   our bit vectors or wavelet trees and SDSL's on the same random data
//	work_folder.go         the wavetop command, and a collection written out as files
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/stamp"
)

// A comparison is a subcommand. It makes one report.
type comparison struct {
	name, about    string
	run            func(*suite, *report) error
	onRequest      bool // it runs only if it is named
	generatesInput bool // it reads no collection
	sharesIndexes  bool // it uses the indexSets of the comparison before
}

var comparisons = []comparison{
	{name: "race", about: "top-k queries, sizes and builds beside SDSL, for docs/performance.md", run: runRace, sharesIndexes: true},
	{name: "batch", about: "TopBatch, goroutines, the generic tier and percentiles, for docs/performance.md", run: runBatch, sharesIndexes: true},
	{name: "extract", about: "Extract and Locate, for docs/performance.md", run: runExtract, sharesIndexes: true},
	{name: "cliffs", about: "other collections, pattern lengths and k beside SDSL, for docs/performance.md", run: runCliffs, sharesIndexes: true},
	{name: "builds", about: "build time by size and repetition", run: runBuilds},
	{name: "shards", about: "query time and size by the number of shards, for docs/performance.md", run: runShards},
	{name: "search", about: "queries of several patterns beside listing each, for docs/search.md", run: runSearch},
	{name: "start", about: "one query from the command line beside ripgrep, for docs/performance.md", run: runStart},
	{name: "rank", about: "rank and select beside SDSL, for docs/rank.md", run: runRank, generatesInput: true},
	{name: "shapes", about: "rank and select on sparse and skewed bits, for docs/rank.md", run: runShapes, generatesInput: true},
	{name: "wavelet", about: "the wavelet tree beside SDSL, for docs/wavelet.md", run: runWavelet, generatesInput: true},
	{name: "wide", about: "the wide wavelet tree beside the binary one, for docs/wavelet.md", run: runWide, generatesInput: true},
	{name: "bytes", about: "backward search on wavelet.Bytes beside the trees, for docs/wavelet.md", run: runBytes},
	{name: "kernels", about: "each version of each kernel beside its twin, for docs/kernels.md", run: runKernels, generatesInput: true},
	{name: "rrr", about: "RRR beside SDSL, for docs/compressed.md", run: runRRR, generatesInput: true},
	{name: "arrays", about: "each way to store the document array, for docs/compressed.md", run: runArrays},
	{name: "popcount", about: "popcount beside other Go libraries, for docs/kernels.md", run: runPopcount, generatesInput: true},
	{name: "dropin", about: "the parts inside other indexes, for docs/drop-in.md", run: runDropIn},
	{name: "scale", about: "indexing many copies of a collection in bounded memory, for docs/performance.md", run: runScale, onRequest: true},
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("peers: ")
	s := &suite{stdout: os.Stdout, stderr: os.Stderr, started: time.Now()}
	flag.BoolVar(&s.quick, "quick", false, "use small inputs, to see in a minute or two that everything runs")
	flag.BoolVar(&s.again, "again", false, "rerun comparisons that have a report for this machine, code and input")
	flag.StringVar(&s.folder, "o", "", "the `folder` for the reports (default bench/out/peers, or bench/out/peers-quick)")
	flag.IntVar(&s.copies, "copies", 10, "how many copies scale indexes")
	flag.IntVar(&s.rounds, "rounds", 5, "how often a Go benchmark is run")
	flag.StringVar(&s.benchtime, "benchtime", "100ms", "the -benchtime of a Go benchmark")
	flag.Func("collection", "use this `collection`: a path, or one of "+corpus.Names()+"; may be repeated", func(name string) error {
		s.named = append(s.named, name)
		return nil
	})
	flag.Usage = usage
	flag.Parse()
	chosen, err := choose(flag.Args())
	if s.copies < 1 {
		err = errors.New("-copies must be positive")
	}
	if err == nil {
		err = s.fingerprintCollections()
	}
	if err != nil {
		log.Print(err, "; -h gives the usage")
		os.Exit(2)
	}
	if s.folder == "" {
		s.folder = filepath.Join(stamp.Root(), "bench", "out", fullOrQuick(s, "peers", "peers-quick"))
	}
	s.stamp = stamp.Take()
	if err := withScratch(func(dir string) error {
		s.scratch = dir
		return s.runAll(chosen)
	}); err != nil {
		log.Fatal(err)
	}
}

func usage() {
	out := flag.CommandLine.Output()
	fmt.Fprint(out, "usage: go run ./bench/peers [flags] [COMPARISON...]\n\n")
	for _, c := range comparisons {
		if c.onRequest {
			c.about += "; runs only if named"
		}
		fmt.Fprintf(out, "  %-9s %s\n", c.name, c.about)
	}
	fmt.Fprint(out, "  FOLDER:NAME, as in rank:Trie, runs that Go benchmark\n")
	fmt.Fprint(out, "\nThe collections are those of the docs if WAVETOP_DATA is set, and otherwise Go's own source.\n\n")
	flag.PrintDefaults()
}

// choose returns the named comparisons, or without names all that run by default.
func choose(names []string) (chosen []comparison, err error) {
	if len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(comparisons), func(c comparison) bool { return c.onRequest }), nil
	}
	for _, name := range names {
		if c, ok := goBenchmark(name); ok {
			chosen = append(chosen, c)
			continue
		}
		at := slices.IndexFunc(comparisons, func(c comparison) bool { return c.name == name })
		if at < 0 {
			return nil, fmt.Errorf("%q is not a comparison (flags come first)", name)
		}
		chosen = append(chosen, comparisons[at])
	}
	return chosen, nil
}

// withScratch calls f with a temporary folder and removes it afterwards. It does so on an interrupt too,
// since the folder may grow to gigabytes.
func withScratch(f func(dir string) error) error {
	dir, err := os.MkdirTemp("", "wavetop-peers")
	if err != nil {
		return err
	}
	interrupted := make(chan os.Signal, 1)
	signal.Notify(interrupted, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-interrupted
		// The rename keeps work that is still running from adding files while the folder is removed.
		_ = os.Rename(dir, dir+"-old")
		_ = os.RemoveAll(dir + "-old")
		log.Fatal("interrupted; the same command goes on from the last whole report")
	}()
	return errors.Join(f(dir), os.RemoveAll(dir))
}
