package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

func shards(s *session, r *report) error {
	counts := []int{1, 4, 16}
	t, micros := newTable("shards", "1", "4", "16"), make([][]float64, len(counts))
	err := s.each([]string{"proteins", "pages"}, func(c *corpus.Collection) error {
		if most := counts[len(counts)-1]; len(c.Docs) < most {
			r.paragraph("%s has fewer than %d documents, and so at most %d shards.", plain(c.Name), most, len(c.Docs))
		}
		row, want := []string{"bits a character on " + plain(c.Name)}, 0
		for i, count := range counts {
			s.progress("%s: %d shards", c.Name, count)
			path := filepath.Join(s.scratch, "shards.wtop")
			x, err := openSharded(path, c.Docs, count)
			if err != nil {
				return err
			}
			row = append(row, fixed(c.BitsPerCharacter(x.Size()), 1))
			sum := 0
			err = s.eachCell(c, func(patterns [][]byte, k int) error {
				sum += measure.Ask(x, patterns, k) // which also takes the page faults
				micros[i] = append(micros[i], measure.Cold(len(patterns), func() { measure.Ask(x, patterns, k) }))
				return nil
			})
			if err := errors.Join(err, x.Close(), os.Remove(path)); err != nil {
				return err
			}
			if i > 0 && sum != want {
				return fmt.Errorf("the frequencies from %d shards add up to %d, not %d", count, sum, want)
			}
			want = sum
		}
		t.row(row...)
		return nil
	})
	if err != nil {
		return err
	}
	t.add(len(*t), []string{"geometric mean, µs"}, mapped(mapped(micros, measure.GeometricMean), figure)...)
	r.table("Balanced, merged from equal numbers of documents and opened from its file. Times are from a second pass over the race's cells.", t)
	return nil
}

// openSharded indexes docs in count parts, or one by one if they are fewer.
func openSharded(path string, docs []topk.Document, count int) (*topk.Index, error) {
	parts := make([]*topk.Index, min(count, len(docs)))
	for i := range parts {
		var err error
		if parts[i], err = topk.Build(context.Background(), docs[i*len(docs)/len(parts):(i+1)*len(docs)/len(parts)], topk.Options{}); err != nil {
			return nil, err
		}
	}
	if err := topk.Merge(context.Background(), path, parts...); err != nil {
		return nil, err
	}
	return topk.Open(path)
}
