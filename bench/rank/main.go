// Rank times the rank and wavelet packages beside SDSL, on one core, and prints
// the tables of docs/rank.md. Both sides get the same data and queries, take turns,
// and must agree on the sum of their answers.
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"runtime"

	"github.com/wavetop/wavetop/bench/internal/cpp"
	"github.com/wavetop/wavetop/bench/internal/measure"
)

//go:embed peer/sdsl.cpp
var peerSource string

var tables = map[string]func(*race) error{
	"bits":    bitsTable,
	"shapes":  shapesTable,
	"wavelet": waveletTable,
}

func main() {
	log.SetFlags(0)
	r := &race{rng: rand.New(rand.NewPCG(1, 2))}
	table := flag.String("table", "bits", "bits (beside SDSL), shapes (sparse and skewed bits) or wavelet (beside SDSL)")
	logLen := flag.Int("log", 20, "use 2^`N` bits or values")
	flag.IntVar(&r.queries, "queries", 2_000_000, "queries a round; the wavelet table takes a tenth")
	flag.IntVar(&r.rounds, "rounds", 3, "rounds, of which the fastest counts")
	flag.Parse()
	run, ok := tables[*table]
	if !ok || *logLen < 16 || *logLen > 36 || r.queries < 1000 || r.rounds < 1 {
		log.Fatal("want a known -table, -log from 16 to 36, at least 1000 queries and one round")
	}
	r.n = 1 << *logLen
	runtime.GOMAXPROCS(1)

	var err error
	if r.peer, err = cpp.Start(peerSource); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Length 2^%d. %s\n\n", *logLen, measure.Machine())
	if err := errors.Join(run(r), r.peer.Close()); err != nil {
		log.Fatal(err)
	}
}
