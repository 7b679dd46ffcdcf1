package kernel

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/tier"
)

var expectedTier = flag.String("tier", "", "fail unless this tier is in use")

// CI passes -tier, so that an emulator that hides a feature cannot pass for a higher tier.
func TestExpectedTier(t *testing.T) {
	if *expectedTier == "" {
		t.Skip("no -tier given")
	}
	if got := Host().Tier.String(); got != *expectedTier {
		t.Fatalf("the tier is %s, not %s", got, *expectedTier)
	}
}

var (
	twin    = Version{Name: "generic"}
	plain   = Version{Name: "avx2", Tier: tier.AVX2}
	deposit = Version{Name: "avx2-pdep", Tier: tier.AVX2, Needs: tier.FastPDEP}
	wide    = Version{Name: "avx512", Tier: tier.AVX512}
)

func sample() *Kernel {
	return &Kernel{Name: "Sample", versions: []Version{twin, plain, deposit, wide}, active: new(uint8)}
}

func TestBest(t *testing.T) {
	for _, c := range []struct {
		tier   tier.Tier
		traits tier.Traits
		want   Version
	}{
		{tier.Generic, tier.FastPDEP, twin},
		{tier.AVX2, 0, plain},
		{tier.AVX2, tier.FastPDEP, deposit},
		{tier.AVX512BW, tier.FastPDEP, deposit},
		{tier.AVX512, tier.FastPDEP, wide},
	} {
		if got := sample().Best(c.tier, c.traits); got != c.want {
			t.Errorf("%s with traits %b: got %s, want %s", c.tier, c.traits, got.Name, c.want.Name)
		}
	}
}

func TestOnlyUsableVersionsCanBeUsed(t *testing.T) {
	defer func(saved tier.Choice) { host = saved }(host)
	host = tier.Choice{Tier: tier.AVX2, Highest: tier.AVX512}
	k := sample()
	if got := k.Usable(); !slices.Equal(got, []Version{twin, plain, deposit}) {
		t.Errorf("usable: %v", got)
	}
	k.Use(deposit)
	for _, v := range []Version{wide, {Name: "avx512"}, {Name: "sse"}} {
		t.Run(v.Name, func(t *testing.T) {
			defer func() {
				if message, _ := recover().(string); !strings.Contains(message, "no usable version") || k.Active() != deposit {
					t.Errorf("got the message %q, and %s is in use", message, k.Active().Name)
				}
			}()
			k.Use(v)
		})
	}
}

func TestLookup(t *testing.T) {
	for _, k := range All() {
		if Lookup(k.Name) != k {
			t.Errorf("%s is not found", k.Name)
		}
	}
	if k := Lookup("Popcount"); k != nil {
		t.Errorf("a prefix found %s", k.Name)
	}
}
