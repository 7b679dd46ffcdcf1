package topk_test

import (
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/topk"
)

func TestSettingsChangeNoAnswer(t *testing.T) {
	rng := seeded(1)
	docs := mutants(rng, 300, 80, 3)
	// More patterns than the widest batch holds, and some longer than any search looks ahead.
	patterns := append(samplePatterns(rng, docs, 260), docs[0].Text, docs[1].Text[:17], docs[2].Text[:18])
	e := newOracle(docs, patterns)
	for _, preset := range []topk.Preset{topk.Balanced, topk.Fast} {
		x := build(t, docs, topk.Options{Preset: preset})
		kerneltest.EachExtreme(t, func(t *testing.T) { e.check(t, x) })
	}
}
