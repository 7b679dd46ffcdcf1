package main

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

// runExtract times reading the text back from an index: a whole document, and the place of a match.
func runExtract(s *suite, r *report) error {
	rounds, t := fullOrQuick(s, 3, 2), presetTable(mainPresets, "")
	err := s.eachIndexSet([]string{"pages", "huge"}, mainPresets, func(set *indexSet) error {
		s.progress("%s: extracting and locating", set.Name)
		sizes := mapSlice(set.Docs, func(d topk.Document) int { return len(d.Text) })
		longest := slices.Index(sizes, slices.Max(sizes))
		rates, err := measure.InTurns(rounds, len(set.indexes), func(_, side int) (float64, error) { return set.extractRate(side, longest) })
		if err != nil {
			return err
		}
		patterns, err := s.drawPatterns(set.Collection, queryKind{m: 8}, 1)
		if err != nil {
			return err
		}
		// The rounds share their patterns, since a few frequent ones take most of the time.
		micros, err := measure.InTurns(rounds, len(set.indexes), func(_, side int) (float64, error) {
			return set.locateMicros(side, patterns[0][:fullOrQuick(s, 200, 20)])
		})
		t.ExtendRow(len(*t), []string{fmt.Sprintf("`Extract` of %s in %s, MB/s", binarySize(sizes[longest]), set.label())}, mapSlice(rates, withSpread)...)
		t.ExtendRow(len(*t), []string{fmt.Sprintf("`Locate` in %s, mean µs", set.label())}, mapSlice(micros, withSpread)...)
		return err
	})
	r.table("`Extract` reads the longest document. `Locate` finds one match of 8 bytes in their top document. Both start on cold caches.", t)
	return err
}

// extractRate returns the MB a second at which one of the indexes gives a document back.
func (set *indexSet) extractRate(side, doc int) (rate float64, err error) {
	var got []byte
	want := set.Docs[doc].Text
	rate = 1 / measure.ColdMicros(len(want), func() { got, err = set.indexes[side].Extract(doc, 0, len(want)) })
	if err == nil && !bytes.Equal(got, want) {
		err = fmt.Errorf("%v extracts the wrong text", mainPresets[side])
	}
	return rate, err
}

// locateMicros returns the mean time in which one of the indexes locates a pattern in its top document.
func (set *indexSet) locateMicros(side int, patterns [][]byte) (micros float64, err error) {
	x := set.indexes[side]
	top, matches := x.TopBatch(patterns, 1), make([][]topk.Match, len(patterns))
	micros = measure.ColdMicros(len(patterns), func() {
		for i := 0; i < len(patterns) && err == nil; i++ {
			matches[i], err = x.Locate(patterns[i], top[i][0].Doc, 1)
		}
	})
	for i := 0; i < len(patterns) && err == nil; i++ {
		if len(matches[i]) != 1 || !bytes.HasPrefix(set.Docs[top[i][0].Doc].Text[matches[i][0].Lo:], patterns[i]) {
			err = fmt.Errorf("%v locates %q at %v", mainPresets[side], patterns[i], matches[i])
		}
	}
	return micros, err
}
