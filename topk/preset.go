package topk

import (
	"github.com/wavetop/wavetop/internal/matrix"
	"github.com/wavetop/wavetop/internal/packed"
	"github.com/wavetop/wavetop/internal/ranker"
	"github.com/wavetop/wavetop/internal/sampled"
	"github.com/wavetop/wavetop/internal/ssgst"
)

// A Preset is a trade of space against time. All give the same answers.
type Preset int

// The presets.
const (
	// Balanced corrects stored lists by a descent through a few wavelet levels.
	Balanced Preset = iota
	// Fast stores longer lists, which need no wavelet levels to correct them.
	Fast
	// Small compresses what it can.
	Small
	// Paper is Navarro and Valenzuela's index as published: the LIGHT tree with
	// g' = 400, and Restricted Greedy on plain wavelet levels.
	Paper
)

var presetNames = names[Preset]{"preset", []string{"balanced", "fast", "small", "paper"}}

// String returns the preset's name in lower case.
func (p Preset) String() string { return presetNames.format(p) }

// MarshalText returns the preset's name.
func (p Preset) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText sets the preset from its name, in any letter case.
func (p *Preset) UnmarshalText(text []byte) error { return presetNames.parse(p, text) }

func (o Options) design(rows, documents int) ranker.Design {
	bits := ranker.DocBits(documents)
	if o.Preset == Paper {
		return ranker.Design{
			Tree: ssgst.Light, Classes: classes(rows, documents, 1, 2, o.stepOr(400)),
			Levels: bits, MakeLevel: matrix.Plain, Method: ranker.Greedy,
		}
	}
	d := ranker.Design{Tree: ssgst.Direct, Classes: classes(rows, documents, 4, 4, o.stepOr(32)), MakeLevel: matrix.Plain}
	if o.Preset == Fast {
		d.Closed = true
		return d
	}
	// Each level halves the leaves that a count inside the locus scans, and adds a
	// cache miss to the descent. Those scans grow with the documents' length.
	d.Levels = min(bits, max(2, packed.Width(rows/max(documents, 1)/8192)))
	for i := range d.Classes {
		d.Classes[i].Stored += d.Classes[i].K/4 + 1
	}
	return d
}

func (o Options) stepOr(preset int) int {
	if o.Step > 0 {
		return o.Step
	}
	return preset
}

// classes returns the classes for k = first, first×ratio and so on, until one
// lists all documents or has no two samples. Each samples every k×step-th row.
func classes(rows, documents, first, ratio, step int) (list []sampled.Class) {
	for k := int64(first); k*int64(min(step, rows)) < int64(rows); k *= int64(ratio) {
		list = append(list, sampled.Class{K: int(k), Stored: int(k), Step: int(k) * step})
		if k >= int64(documents) {
			break
		}
	}
	return list
}
