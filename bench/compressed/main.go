// Compressed prints the tables of docs/compressed.md, on one core. Without
// arguments it races rank/rrr against SDSL. Given the name of a collection, or a
// folder, it measures every way to store its document array.
package main

import (
	"flag"
	"log"
	"math"
	"math/rand/v2"
	"runtime"
	"time"
)

const rounds = 3

func main() {
	log.SetFlags(0)
	logLen := flag.Int("log", 20, "race on 2^`N` bits")
	queries := flag.Int("queries", 200_000, "queries a round")
	flag.Parse()
	if *logLen < 16 || *logLen > 36 || *queries < 1000 || flag.NArg() > 1 {
		log.Fatal("want -log from 16 to 36, at least 1000 queries and at most one collection")
	}
	runtime.GOMAXPROCS(1)
	var err error
	if flag.NArg() == 0 {
		err = raceRRR(1<<*logLen, *queries)
	} else {
		err = measureCollection(flag.Arg(0), *queries)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func randomInts(count, limit int) []int {
	rng, s := rand.New(rand.NewPCG(1, 2)), make([]int, count)
	for i := range s {
		s[i] = rng.IntN(limit)
	}
	return s
}

// fastest returns the nanoseconds a query of f's best round.
func fastest(queries int, f func()) float64 {
	best := time.Duration(math.MaxInt64)
	for range rounds {
		start := time.Now()
		f()
		best = min(best, time.Since(start))
	}
	return float64(best) / float64(queries)
}

func bitsEach(bytes, n int) float64 { return 8 * float64(bytes) / float64(n) }
