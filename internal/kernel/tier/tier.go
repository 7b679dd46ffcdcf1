// Package tier decides which instructions kernels may use. The decision is a
// pure function, Choose, of a description of the CPU.
package tier

// A Tier is a set of instruction set extensions. Each includes those below it.
type Tier uint8

// The tiers, lowest first.
const (
	Generic Tier = iota
	AVX2
	AVX512BW
	AVX512
)

var names = [...]string{Generic: "generic", AVX2: "avx2", AVX512BW: "avx512bw", AVX512: "avx512"}

func (t Tier) String() string { return names[t] }

// AndBelow lists the tiers from Generic up to t.
func (t Tier) AndBelow() []Tier {
	return []Tier{Generic, AVX2, AVX512BW, AVX512}[:t+1]
}

// A Feature is an instruction set extension, spelled as avo spells it.
type Feature string

// added lists the features that each tier has beyond the one below it.
var added = [...][]Feature{
	AVX2:     {"AVX", "AVX2", "BMI", "BMI2", "POPCNT"},
	AVX512BW: {"AVX512F", "AVX512BW", "AVX512DQ", "AVX512VL"},
	AVX512:   {"AVX512VPOPCNTDQ", "AVX512VBMI", "AVX512VBMI2", "AVX512BITALG"},
}

// Features lists what a CPU must have to run t. The generator refuses a version that
// uses anything else.
func (t Tier) Features() []Feature {
	var features []Feature
	for _, below := range t.AndBelow() {
		features = append(features, added[below]...)
	}
	return features
}

// Traits are the things that a CPU does quickly. They choose among the versions that it
// can run, and never affect safety.
type Traits uint8

const (
	// FastPDEP is missing where PDEP and PEXT are microcoded and take up to hundreds of cycles.
	FastPDEP Traits = 1 << iota
	// FastGather is assumed only where it was measured. On several Xeons it depends
	// on the microcode, so there it takes a profile to choose a version that gathers.
	FastGather
)

// Has reports whether t includes all of wanted.
func (t Traits) Has(wanted Traits) bool { return t&wanted == wanted }
