package topk

// A Preset is a trade of space against time. All give the same answers.
type Preset int

// The presets.
const (
	// Balanced keeps the document of every second suffix, and compresses the FM-index.
	// It takes about two thirds of the space of Fast, and half as long again.
	Balanced Preset = iota
	// Fast keeps the document of every suffix, and a plain FM-index.
	Fast
	// Small keeps so few documents and lists that the index is, as a rule, smaller than
	// its text. A query takes several times as long as with Balanced.
	Small
	// Paper is Navarro and Valenzuela's index as published: the LIGHT tree with
	// g' = 400, and Restricted Greedy on plain wavelet levels.
	Paper
)

var presetNames = enum[Preset]{"preset", []string{"balanced", "fast", "small", "paper"}}

// String returns the preset's name in lower case.
func (p Preset) String() string { return presetNames.format(p) }

// MarshalText returns the name, or an error for a number that has none.
func (p Preset) MarshalText() ([]byte, error) { return presetNames.marshal(p) }

// UnmarshalText sets the preset from its name, in any letter case. An unknown one is an error.
func (p *Preset) UnmarshalText(text []byte) error { return presetNames.parse(p, text) }

// A presetTable holds the parts of each preset, and its step.
type presetTable [Paper + 1]Options

var presets = presetTable{
	Balanced: {Tree: TreeDirect, Array: ArraySampled, Correction: CorrectionDescent, Step: 32},
	Fast:     {Tree: TreeDirect, Array: ArrayFlat, Correction: CorrectionDescent, Step: 32},
	Small:    {Tree: TreeDirect, Array: ArraySampled, Correction: CorrectionDescent, Step: 64},
	Paper:    {Tree: TreeLight, Array: ArrayPlain, Correction: CorrectionGreedy, Step: 400},
}
