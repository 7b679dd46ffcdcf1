package main

import (
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/topk"
)

// A buildLog gathers the sizes and the build costs of every contest, for the end of a report.
type buildLog struct {
	collections, parts, builds *markdown.Table
	sizes                      [][]float64 // of each preset on each collection, as a multiple of SDSL's
	peerDates                  []string    // when each of SDSL's indexes was built
}

func newBuildLog(presets []topk.Preset) *buildLog {
	return &buildLog{
		collections: presetTable(presets, "collection", "documents", "MB", "SDSL"),
		parts:       markdown.NewTable("", "preset", "search", "array", "tree", "other", "all", "over SDSL"),
		builds:      markdown.NewTable("", "preset", "seconds", "times as fast", "memory"),
		sizes:       make([][]float64, len(presets)),
	}
}

func (l *buildLog) add(c contest) {
	name, bits := c.label(), func(size int) string { return fixed(c.BitsPerCharacter(size), 1) }
	row := []string{name, integer(len(c.Docs)), rounded(float64(len(c.Text)) / 1e6), bits(c.peer.Size())}
	l.builds.AddRow(name, "SDSL", fixed(c.peer.BuildSeconds, 1))
	l.peerDates = append(l.peerDates, c.peer.Built.Format(time.DateTime))
	for i, x := range c.indexes {
		parts := map[string]int{}
		for _, part := range x.Parts() {
			parts[part.Name] += part.Size
		}
		search, array, tree := parts["search"], parts["array"], parts["tree"]
		preset, size, cost, peak := markdown.PresetName(x.Options().Preset), float64(x.Size())/float64(c.peer.Size()), c.costs[i], ""
		if cost.Memory > 0 {
			// The 1 is the input, which was in memory before the build.
			peak = fixed(1+float64(cost.Memory)/float64(len(c.Text)), 1)
		}
		row, l.sizes[i] = append(row, bits(x.Size())), append(l.sizes[i], size)
		l.parts.AddRow(name, preset, bits(search), bits(array), bits(tree), bits(x.Size()-search-array-tree), bits(x.Size()), factor(size))
		l.builds.AddRow(name, preset, fixed(cost.Seconds, 1), fixed(c.peer.BuildSeconds/cost.Seconds, 1), peak)
	}
	l.collections.AddRow(row...)
}

func (l *buildLog) write(r *report) {
	r.table("Whole indexes, in bits a character. The targets are under 8 for Small, except on proteins, and 0.85 of Fast for Balanced.", l.collections)
	r.table("Sizes by part, in bits a character.", l.parts)
	r.table("Builds, timed once. Memory is the peak resident bytes a character, the input included. "+
		"The targets for Balanced are 3.5 times as fast, and a memory of 12.", l.builds)
	r.paragraph("SDSL's indexes are cached with their build times, which were measured from %s to %s.", slices.Min(l.peerDates), slices.Max(l.peerDates))
}
