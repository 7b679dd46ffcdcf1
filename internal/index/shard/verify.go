package shard

import (
	"context"
	"errors"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/text/fm"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// recoveringShare is about the share of Verify's time that reading the text back takes.
const recoveringShare = 0.4

// Verify returns an error unless s is a true index of the text that its FM-index gives
// back. The suffix array, the BWT, the document array and the best documents of a node
// all follow from that text, so it works those out, and has each part check itself against
// them. Nothing depends on the choices that the build made.
func (s *Shard) Verify(ctx context.Context, progress Progress) error {
	texts, err := s.Texts(ctx, func(done float64) { progress("recovering the text", recoveringShare*done) })
	if err != nil {
		return err
	}
	report := Progress(func(phase string, done float64) { progress(phase, recoveringShare+(1-recoveringShare)*done) })
	if !s.names.valid(len(texts)) {
		return errors.New("the names are out of order")
	}
	counts, err := countBytes(ctx, texts)
	if err != nil {
		return err
	}
	text, ends, err := encodeText(ctx, texts, s.alphabet, counts)
	if err != nil {
		return err
	}
	sa, err := suffix.Sort(ctx, text, report.enter(sorting))
	if err != nil {
		return err
	}
	report("checking the FM-index", searching.from)
	if err := s.verifyFM(ctx, text, sa); err != nil {
		return err
	}
	if s.HasText() && !s.samples.equal(newSamples(text, sa, s.alphabet, s.samples.shift)) {
		return errors.New("the samples of the suffix array are wrong")
	}
	if want := countLineFeeds(texts); s.lineFeeds.Len() > 0 && !s.lineFeeds.Equal(&want) {
		return errors.New("the counts of lines are wrong")
	}
	if err := s.qgrams.Verify(text, sa); err != nil {
		return err
	}
	lcp, err := suffix.LCP(ctx, text, sa, report.enter(comparing))
	if err != nil {
		return err
	}
	mem.Release(text)
	in, marks, err := s.rankerInput(ctx, sa, lcp, ends, s.ArrayStep())
	if err != nil {
		return err
	}
	if marks != nil && !s.ranker.Sampled.Marks.Holds(marks, len(sa)) {
		return errors.New("the document array marks the wrong rows")
	}
	checker := s.counts.NewChecker(sampled.LeastCounted(s.ranker.Tree.Classes()))
	in.Counted = checker.Check
	if err := s.ranker.Verify(ctx, in, report.enter(ranking)); err != nil {
		return err
	}
	return checker.Err()
}

func (s *Shard) verifyFM(ctx context.Context, text []byte, sa []uint32) error {
	bwt, err := fm.Transform(ctx, text, sa)
	defer mem.Release(bwt)
	if err != nil {
		return err
	}
	if len(bwt) != s.fm.Rows() || s.primary >= len(sa) || sa[s.primary] != 0 {
		return errors.New("the FM-index is not that of the text that it gives back")
	}
	return s.fm.Verify(ctx, bwt)
}
