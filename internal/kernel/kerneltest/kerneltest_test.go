package kerneltest

import (
	"path"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
)

func TestRunnersSwitchVersionsAndRestoreThem(t *testing.T) {
	k := kernel.Lookup("PopcountWords") // has one version a tier
	before := k.Active()
	for name, each := range map[string]func(*testing.T, func(*testing.T)){
		"EachTier":    EachTier[*testing.T],
		"EachVersion": func(t *testing.T, f func(*testing.T)) { EachVersion(t, k.Name, f) },
	} {
		t.Run(name, func(t *testing.T) {
			k.Use(k.Usable()[0])
			defer k.Use(before)
			var ran []kernel.Version
			each(t, func(t *testing.T) {
				ran = append(ran, k.Active())
				if path.Base(t.Name()) != "tier="+k.Active().Name {
					t.Errorf("%s is in use", k.Active().Name)
				}
			})
			if !slices.Equal(ran, k.Usable()) || k.Active() != k.Usable()[0] {
				t.Errorf("ran %v, and left %s in use", ran, k.Active().Name)
			}
		})
	}
}
