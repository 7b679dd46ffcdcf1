package shard

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/alphabet"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// Config says how to build a shard.
type Config struct {
	Design    func(rows, documents int) ranker.Design
	Search    Search
	NoSamples bool
	Progress  func(phase string, done float64) // done is the share of the whole build
}

// A phase of the build, with the share of its time that has passed at either end.
type phase struct {
	name     string
	from, to float64
}

var (
	sorting   = phase{"sorting suffixes", 0, 0.50}
	searching = phase{"building the FM-index", 0.50, 0.58}
	comparing = phase{"comparing suffixes", 0.58, 0.72}
	ranking   = phase{"ranking documents", 0.72, 1}
)

func (c Config) enter(p phase) func(done float64) {
	c.Progress(p.name, p.from)
	return func(done float64) { c.Progress(p.name, p.from+done*(p.to-p.from)) }
}

// Build indexes texts, which must fit MaxBytes. Each large array is released as
// soon as it has served, which keeps the peak near 10 bytes for each byte of text.
func Build(ctx context.Context, texts [][]byte, names []string, c Config) (*Shard, error) {
	s := &Shard{kind: c.Search, names: newNames(names)}
	progress := c.enter(sorting)
	text, ends, err := s.spell(ctx, texts)
	if err != nil {
		return nil, err
	}
	sa, err := suffix.Sort(ctx, text, progress)
	if err != nil {
		return nil, err
	}

	c.enter(searching)
	if s.search, err = buildSearch(ctx, c.Search, text, sa, s.alphabet.Size()); err != nil {
		return nil, err
	}
	s.skipped = s.search.Start(int(s.alphabet.First()))
	s.whole = slices.Index(sa, 0)
	if !c.NoSamples {
		s.samples = newSamples(text, sa, s.alphabet)
	}

	lcp, err := suffix.LCP(ctx, text, sa, c.enter(comparing))
	if err != nil {
		return nil, err
	}
	mem.Release(text)

	progress = c.enter(ranking)
	in := sampled.Input{Docs: sa[s.skipped:], LCP: lcp[s.skipped:], Documents: len(texts)}
	if err := replaceByDocuments(ctx, in.Docs, ends); err != nil {
		return nil, err
	}
	s.ranker, err = ranker.Build(ctx, in, c.Design(len(in.Docs), in.Documents), progress)
	return s, err
}

// spell chooses the alphabet, and returns the text and the place of each End in it.
func (s *Shard) spell(ctx context.Context, texts [][]byte) (text []byte, ends []uint32, err error) {
	const betweenChecks = 1 << 20 // bytes
	var counts [256]int
	starts := make([]uint32, len(texts)+1)
	for i, t := range texts {
		for piece := range slices.Chunk(t, betweenChecks) {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			for _, b := range piece {
				counts[b]++
			}
		}
		starts[i+1] = starts[i] + uint32(len(t)) + 1
	}
	s.alphabet, s.starts = alphabet.New(&counts), packed.Pack(starts)
	text, ends = mem.Make[byte](s.alphabet.Symbols(&counts) + len(texts))[:0], starts[:len(texts)]
	for i, t := range texts {
		for piece := range slices.Chunk(t, betweenChecks) {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			text, _ = s.alphabet.AppendSymbols(text, piece)
		}
		ends[i] = uint32(len(text))
		text = append(text, alphabet.End)
	}
	return text, ends, nil
}

// replaceByDocuments overwrites each position with the document that holds it.
func replaceByDocuments(ctx context.Context, positions, ends []uint32) error {
	if len(positions) == 0 {
		return nil
	}
	// A table names the first document in each piece of the text. Pieces are a
	// fraction of the mean document, so most hold no end.
	size := int(ends[len(ends)-1])
	shift := max(packed.Width(size/len(ends))-3, 4)
	firsts, doc := make([]uint32, size>>shift+2), uint32(0)
	for piece := range firsts {
		for int(doc) < len(ends)-1 && int(ends[doc]) < piece<<shift {
			doc++
		}
		firsts[piece] = doc
	}
	return parallel.For(ctx, len(positions), 1<<16, func(_, lo, hi int) {
		for i, at := range positions[lo:hi] {
			doc, last := firsts[at>>shift], firsts[at>>shift+1]
			for doc < last {
				if middle := (doc + last) / 2; ends[middle] < at {
					doc = middle + 1
				} else {
					last = middle
				}
			}
			positions[lo+i] = doc
		}
	})
}
