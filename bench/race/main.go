// Race times wavetop's presets against Greedy on SDSL, on the same documents and
// patterns, and checks that their frequencies agree. docs/performance.md has the method.
//
//	go run ./bench/race [flags] [COLLECTION...]
package main

import (
	"flag"
	"fmt"
	"log"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

func main() {
	log.SetFlags(0)
	r := race{presets: []topk.Preset{topk.Balanced, topk.Fast}}
	flag.BoolVar(&r.cliffs, "cliffs", false, "try other pattern lengths and k, on as many patterns as SDSL answers in a second")
	flag.BoolVar(&r.alone, "alone", false, "leave SDSL out")
	flag.BoolVar(&r.tiers, "tiers", false, "also time each index under every tier")
	flag.IntVar(&r.patterns, "patterns", 10_000, "patterns in a cell")
	flag.IntVar(&r.shards, "shards", 1, "about how many shards to build")
	flag.Func("presets", "presets, with commas between (default balanced,fast)", func(list string) error {
		names := strings.Split(list, ",")
		r.presets = make([]topk.Preset, len(names))
		for i, name := range names {
			if err := r.presets[i].UnmarshalText([]byte(name)); err != nil {
				return err
			}
		}
		return nil
	})
	flag.Usage = func() {
		log.Printf("usage: race [flags] [COLLECTION...]\nA collection is a folder or one of %s.", corpus.Names())
		flag.PrintDefaults()
	}
	flag.Parse()
	if r.patterns < 1 || r.shards < 1 {
		log.Fatal("race: -patterns and -shards must be positive")
	}
	names := flag.Args()
	if len(names) == 0 {
		names = corpus.Standard
	}

	fmt.Println(measure.Machine())
	for _, name := range names {
		if err := r.run(name); err != nil {
			log.Fatal("race: ", err)
		}
	}
	r.summarize()
}
