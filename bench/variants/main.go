// Variants prints the size, build time and query time of each of the paper's
// variants, as the tables in docs/variants.md. Like the paper it leaves out the
// pattern search, which they all share. It fails if two of them disagree.
//
//	go run ./bench/variants [flags] [COLLECTION...]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"regexp"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

var (
	patterns = flag.Int("patterns", 1000, "patterns in a cell")
	limit    = flag.Duration("limit", time.Second/4, "a slow cell stops after this long")
	only     = flag.String("only", "", "run the variants whose names match this regular `expression`")
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("variants: ")
	flag.Parse()
	wanted, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	if *patterns < 1 {
		log.Fatal("-patterns must be positive")
	}
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"proteins", "games", "pages"}
	}
	fmt.Println(measure.Machine())
	for _, name := range names {
		if err := table(context.Background(), name, wanted); err != nil {
			log.Fatal(err)
		}
	}
}

func table(ctx context.Context, name string, wanted *regexp.Regexp) error {
	c, err := corpus.Load(name)
	if err != nil {
		return err
	}
	in, err := newInput(ctx, c, *patterns)
	if err != nil {
		return err
	}
	fmt.Printf("\n| %s | bits | build s |", c.Name)
	rule := "| --- | ---: | ---: |"
	for _, cell := range in.cells {
		fmt.Printf(" m %d, k %d |", cell.m, cell.k)
		rule += " ---: |"
	}
	fmt.Printf("\n%s\n", rule)
	for _, v := range variants {
		if !wanted.MatchString(v.name) {
			continue
		}
		var r *topk.Ranker
		seconds, _, err := measure.Peak(func() (err error) {
			r, err = topk.NewRanker(ctx, in.docs, in.lcp, v.opts)
			return err
		})
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.2f | %.1f |", v.name, c.BitsPerCharacter(r.Size()), seconds)
		for _, cell := range in.cells {
			micros, err := cell.time(r)
			if err != nil {
				return fmt.Errorf("%s: %w", v.name, err)
			}
			fmt.Printf(" %s |", figure(micros))
		}
		fmt.Println()
	}
	return nil
}

func figure(micros float64) string {
	if micros < 10 {
		return fmt.Sprintf("%.1f", micros)
	}
	return fmt.Sprintf("%.0f", micros)
}

// time returns the mean microseconds of a query, and compares the answers with the first that were given.
func (c *cell) time(r *topk.Ranker) (float64, error) {
	const perReading = 10 // queries for each reading of the clock
	answers, room := make([][]topk.Hit, 0, len(c.rows)), slices.Repeat([]topk.Hit{{Doc: -1}}, len(c.rows)*c.k)
	micros := measure.Cold(1, func() {
		start := time.Now()
		for i, rows := range c.rows {
			if i > 0 && i%perReading == 0 && time.Since(start) > *limit {
				break
			}
			answers = append(answers, r.AppendTop(room[i*c.k:][:0], rows.lo, rows.hi, c.k))
		}
	})
	for i, hits := range answers {
		if i == len(c.answers) {
			c.answers = append(c.answers, hits)
		} else if !slices.Equal(hits, c.answers[i]) {
			return 0, fmt.Errorf("rows %v give %v, and before gave %v", c.rows[i], hits, c.answers[i])
		}
	}
	return micros / float64(len(answers)), nil
}
