package tier

import (
	"strings"
	"testing"
)

// The lists are written out here, so as not to depend on those in tier.go that they test.
const (
	nehalem = "POPCNT"
	sandy   = nehalem + " AVX"
	haswell = sandy + " AVX2 BMI BMI2"
	skylake = haswell + " AVX512F AVX512CD AVX512BW AVX512DQ AVX512VL"
	iceLake = skylake + " AVX512VPOPCNTDQ AVX512VBMI AVX512VBMI2 AVX512BITALG"
)

func describe(vendor Vendor, family int, features string) CPU {
	c := CPU{Vendor: vendor, Family: family, OS: "linux", Usable: map[Feature]bool{}}
	for f := range strings.FieldsSeq(features) {
		c.Usable[Feature(f)] = true
	}
	return c
}

func intel(features string) CPU { return describe(OtherVendor, 6, features) }

func TestRealModels(t *testing.T) {
	for _, model := range []struct {
		name     string
		cpu      CPU
		tier     Tier
		slowPDEP bool
	}{
		{"Core 2", intel(""), Generic, false},
		{"Nehalem", intel(nehalem), Generic, false},
		{"Sandy Bridge", intel(sandy), Generic, false},
		{"Haswell", intel(haswell), AVX2, false},
		{"Broadwell", intel(haswell + " ADX"), AVX2, false},
		{"Knights Mill", intel(haswell + " AVX512F AVX512CD AVX512ER AVX512VPOPCNTDQ"), AVX2, false},
		{"Skylake Xeon", intel(skylake), AVX512BW, false},
		{"Cascade Lake", intel(skylake + " AVX512VNNI"), AVX512BW, false},
		{"Cannon Lake", intel(skylake + " AVX512VBMI"), AVX512BW, false},
		{"Ice Lake", intel(iceLake), AVX512, false},
		{"Alder Lake", intel(haswell + " GFNI"), AVX2, false},
		{"Sapphire Rapids", intel(iceLake + " AVX512FP16"), AVX512, false},
		{"Piledriver", describe(AMD, 0x15, sandy+" BMI"), Generic, true},
		{"Excavator", describe(AMD, 0x15, haswell), AVX2, true},
		{"Zen 1 and 2", describe(AMD, 0x17, haswell), AVX2, true},
		{"Hygon Dhyana", describe(AMD, 0x18, haswell), AVX2, true},
		{"Zen 3", describe(AMD, 0x19, haswell), AVX2, false},
		{"Zen 4", describe(AMD, 0x19, iceLake), AVX512, false},
		{"Zen 5", describe(AMD, 0x1a, iceLake+" AVX512VP2INTERSECT"), AVX512, false},
	} {
		got := Choose(model.cpu, "")
		if got.Tier != model.tier || got.Highest != model.tier || got.Traits.Has(FastPDEP) == model.slowPDEP || got.Ignored != "" {
			t.Errorf("%s: got %+v, want %s and slow PDEP %t", model.name, got, model.tier, model.slowPDEP)
		}
		if gathers := got.Traits.Has(FastGather); gathers != (model.name == "Zen 5") {
			t.Errorf("%s: fast gathers are %t", model.name, gathers)
		}
	}
}

func TestEachFeatureHiddenAlone(t *testing.T) {
	for features, want := range map[string]Tier{
		"POPCNT AVX AVX2 BMI BMI2":                            Generic,
		"AVX512F AVX512BW AVX512DQ AVX512VL":                  AVX2,
		"AVX512VPOPCNTDQ AVX512VBMI AVX512VBMI2 AVX512BITALG": AVX512BW,
		"AVX512CD": AVX512,
	} {
		for hidden := range strings.FieldsSeq(features) {
			c := intel(iceLake)
			c.Usable[Feature(hidden)] = false
			if got := Choose(c, "").Tier; got != want {
				t.Errorf("without %s: got %s, want %s", hidden, got, want)
			}
		}
	}
}

func TestNoAVX512OnMacOS(t *testing.T) {
	c := intel(iceLake)
	c.OS = "darwin"
	for _, limit := range []string{"", "avx512bw", "avx512"} {
		if got := Choose(c, limit); got.Tier != AVX2 || (got.Ignored == "") != (limit == "") {
			t.Errorf("limit %q: got %+v", limit, got)
		}
	}
}

func TestLimit(t *testing.T) {
	for _, c := range []struct {
		limit   string
		want    Tier
		ignored string
	}{
		{"generic", Generic, ""},
		{"avx2", AVX2, ""},
		{"avx512bw", AVX512BW, ""},
		{"avx512", AVX512BW, `WAVETOP_TIER="avx512" is ignored: the highest tier that can run here is avx512bw`},
		{"AVX2\x1b", AVX512BW, `WAVETOP_TIER="AVX2\x1b" is ignored: the tiers are generic, avx2, avx512bw, avx512`},
	} {
		if got := Choose(intel(skylake), c.limit); got.Tier != c.want || got.Highest != AVX512BW || got.Ignored != c.ignored {
			t.Errorf("limit %q: got %+v", c.limit, got)
		}
	}
}
