package shard

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/doccount"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/alphabet"
	"github.com/wavetop/wavetop/internal/text/blockbwt"
	"github.com/wavetop/wavetop/internal/text/qgram"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// Config says how to build a shard.
type Config struct {
	Design func(rows, documents int) ranker.Design
	FM     FMKind
	// ArrayStep, if set, chooses the step of a sampled document array, which replaces the array
	// of the Design. That takes BlockFM, and closed lists. built is the bytes in the FM-index and the names.
	ArrayStep func(rows, documents, built int) int
	// SampleShift is the log of the step of the samples behind Extract and Locate. With 0 there are none.
	SampleShift int
	// QGramBits is the space for the table of frequent q-grams, in bits a symbol. HuffmanFM takes none.
	QGramBits float64
	Progress  Progress
}

// documentCountBits is the space for the document counts of frequent patterns, in bits a symbol.
const documentCountBits = 1.0 / 8

// Progress is told what is being done, and what share of the whole work is over.
type Progress func(phase string, done float64)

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

// enter reports the start of a phase, and returns a function for its own progress.
func (report Progress) enter(p phase) func(done float64) {
	report(p.name, p.from)
	return func(done float64) { report(p.name, p.from+done*(p.to-p.from)) }
}

// Build indexes texts, which must fit MaxBytes. Each large array is released as
// soon as it has served, which keeps the peak near 10 bytes for each byte of text.
func Build(ctx context.Context, texts [][]byte, names []string, c Config) (*Shard, error) {
	progress := c.Progress.enter(sorting)
	counts, err := countBytes(ctx, texts)
	if err != nil {
		return nil, err
	}
	s := &Shard{kind: c.FM, alphabet: alphabet.New(counts), starts: documentStarts(texts), names: newNames(names)}
	text, ends, err := encodeText(ctx, texts, s.alphabet, counts)
	if err != nil {
		return nil, err
	}
	sa, err := suffix.Sort(ctx, text, progress)
	if err != nil {
		return nil, err
	}

	c.Progress.enter(searching)
	if s.fm, err = buildFM(ctx, c.FM, text, sa, s.alphabet.Size()); err != nil {
		return nil, err
	}
	s.setFirstRow(c.ArrayStep != nil)
	s.primary, s.samples.shift = slices.Index(sa, 0), DefaultSampleShift
	if c.SampleShift > 0 {
		s.samples, s.lineFeeds = newSamples(text, sa, s.alphabet, c.SampleShift), countLineFeeds(texts)
	}

	design, step := c.Design(len(sa)-s.firstRow, len(texts)), 0
	if c.ArrayStep != nil {
		step = c.ArrayStep(len(sa), len(texts), codec.Size(s.fm)+codec.Size(&s.names)+codec.Size(&s.starts))
	}
	lcp, err := suffix.LCP(ctx, text, sa, c.Progress.enter(comparing))
	if err != nil {
		return nil, err
	}
	if s.qgrams, err = qgram.Build(ctx, text, sa, lcp, int(c.QGramBits*float64(len(text))/8)); err != nil {
		return nil, err
	}
	mem.Release(text)
	in, marks, err := s.rankerInput(ctx, sa, lcp, ends, step)
	if err != nil {
		return nil, err
	}
	if step > 0 {
		design.Array = docarray.Sampling(s.fm.(*blockbwt.Index), step, marks)
	}
	counted := doccount.NewBuilder(len(in.Docs), len(texts), sampled.LeastCounted(design.Classes), int(documentCountBits*float64(len(in.Docs))/8))
	in.Counted = counted.Add
	if s.ranker, err = ranker.Build(ctx, in, design, c.Progress.enter(ranking)); err != nil {
		return nil, err
	}
	s.counts = counted.Finish()
	return s, nil
}

// rankerInput overwrites sa with the document array. Unless step is 0, it also returns the
// marks for a sampled array with that step.
func (s *Shard) rankerInput(ctx context.Context, sa, lcp, ends []uint32, step int) (in sampled.Input, marks []uint64, err error) {
	if step > 0 {
		marks = mem.Make[uint64](len(sa)/64 + 1)
	}
	in = sampled.Input{Docs: sa[s.firstRow:], LCP: lcp[s.firstRow:], Documents: len(ends)}
	return in, marks, replaceByDocuments(ctx, sa, ends, marks, step)
}

// replaceByDocuments turns a suffix array into the document array, in place. With a
// step, it also marks the rows that start at a multiple of it in their document.
func replaceByDocuments(ctx context.Context, positions, ends []uint32, marks []uint64, step int) error {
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
			if positions[lo+i] = doc; step > 0 && at != ends[doc] {
				if doc > 0 {
					at -= ends[doc-1] + 1
				}
				marks[(lo+i)/64] |= (uint64(at%uint32(step)) - 1) >> 63 << (uint(lo+i) % 64) // a one only for remainder 0
			}
		}
	})
}
