package kernel

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/machine"
	"github.com/wavetop/wavetop/internal/kernel/profile"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// They are embedded because an emulated machine gets only the test binary.
var (
	//go:embed testdata/profile-v1.json
	golden string
	//go:embed testdata/profile-v1-names.txt
	goldenNames string
	//go:embed testdata/names
	laterNames embed.FS // a file for each family that the first release lacked
)

func allNames(t *testing.T) string {
	names := goldenNames
	paths, _ := fs.Glob(laterNames, "testdata/names/*.txt") // the pattern is valid
	for _, path := range paths {
		text, err := laterNames.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		names += string(text)
	}
	return names
}

const goldenCPU = "GenuineIntel family 6 model 85 stepping 7"

// loadText pretends that the CPU has a tier, and loads a profile on top of its defaults. The
// test must not call a kernel afterwards, since the real CPU may lack that tier.
func loadText(t *testing.T, at tier.Tier, text string) (path string, l Loaded) {
	t.Helper()
	savedHost, saved := host, Applied()
	t.Cleanup(func() {
		host = savedHost
		Apply(saved)
	})
	host = tier.Choice{Tier: at, Highest: at}
	Apply(profile.Choices{})
	path = filepath.Join(t.TempDir(), "host.json")
	if err := os.WriteFile(path, []byte(strings.Replace(text, goldenCPU, machine.CPU(), 1)), 0o644); err != nil {
		t.Fatal(err)
	}
	return path, load(path)
}

func TestGoldenProfileIsObeyed(t *testing.T) {
	want := profile.Choices{
		Kernels:  map[string]string{"Rank1Batch": "avx512bw-gather", "Select1": "avx2-pdep", "Touch": "generic"},
		Settings: map[string]int{"batch_width": 32, "rank_prefetch": 64, "scan_prefetch": 1024, "search_prefetch": 4},
	}
	path, l := loadText(t, tier.AVX512BW, golden)
	if l.Path != path || l.Warnings != nil {
		t.Fatalf("got %+v", l)
	}
	for name, version := range want.Kernels {
		if got := Lookup(name).Active().Name; got != version {
			t.Errorf("%s runs %s, want %s", name, got, version)
		}
	}
	for name, value := range want.Settings {
		if got := LookupSetting(name).Get(); got != value {
			t.Errorf("%s is %d, want %d", name, got, value)
		}
	}
}

func TestGoldenNamesAreUnderstoodAndComplete(t *testing.T) {
	var listed []string
	for line := range strings.Lines(allNames(t)) {
		words := strings.Fields(line)
		if words[0] == "#" {
			continue
		}
		for _, value := range words[2:] {
			listed = append(listed, words[0]+" "+words[1]+" "+value)
			if words[0] == "kernel" {
				value = `"` + value + `"`
			}
			text := fmt.Sprintf(`{"wavetop_profile": 1, "cpu": "any", "%ss": {%q: %s}}`, words[0], words[1], value)
			if p, err := profile.Parse([]byte(text)); err != nil || p.Empty() || check(p.Choices) != nil {
				t.Errorf("%s is no longer understood", text)
			}
		}
	}
	var current []string
	for _, k := range kernels {
		for _, v := range k.versions {
			current = append(current, "kernel "+k.Name+" "+v.Name)
		}
	}
	for _, s := range Settings() {
		current = append(current, fmt.Sprint("setting ", s.Name, " ", s.Min), fmt.Sprint("setting ", s.Name, " ", s.Max))
	}
	for _, choice := range current {
		if !slices.Contains(listed, choice) {
			t.Errorf("add %q to its family's file in testdata/names", choice)
		}
	}
}

func TestFaultyProfileIsIgnoredWhole(t *testing.T) {
	for cause, edit := range map[string][2]string{
		`another CPU, "Other`:                       {"GenuineIntel", "Other"},
		`no kernel "Touched"`:                       {"Touch", "Touched"},
		`Touch has no version "avx512"`:             {"generic", "avx512"},
		`no setting "speed"`:                        {"search_prefetch", "speed"},
		"is 17, and must be from 0 to 16":           {": 4", ": 17"},
		"batch_width is 0, and must be from 1":      {": 32", ": 0"},
		"scan_prefetch is -1024, and must be from ": {"1024", "-1024"},
		"has version 2":                             {": 1,", ": 2,"},
	} {
		t.Run(cause, func(t *testing.T) {
			_, l := loadText(t, tier.AVX512, strings.Replace(golden, edit[0], edit[1], 1))
			if l.Path != "" || len(l.Warnings) != 1 || !strings.Contains(l.Warnings[0], cause) || !Applied().Empty() {
				t.Errorf("got %+v, and %v in use", l, Applied())
			}
		})
	}
}

func TestProfileCannotRaiseTheTier(t *testing.T) {
	_, l := loadText(t, tier.AVX2, golden)
	want := []string{"the profile's avx512bw-gather for Rank1Batch is ignored: the tier is avx2"}
	if Lookup("Rank1Batch").Active().Name != "avx2" || Lookup("Select1").Active().Name != "avx2-pdep" || !slices.Equal(l.Warnings, want) {
		t.Errorf("got %+v, and %v in use", l, Applied())
	}
}
