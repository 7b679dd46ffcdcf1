package dispatch_test

import (
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/dispatch"
	"github.com/wavetop/wavetop/internal/kernel/machine"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

const printReport = "DISPATCH_TEST_PRINT_REPORT"

func TestMain(m *testing.M) {
	if os.Getenv(printReport) == "" {
		os.Exit(m.Run())
	}
	if err := json.NewEncoder(os.Stdout).Encode(dispatch.Current()); err != nil {
		panic(err)
	}
}

// reportUnder starts a new process, since the environment is read only at the start.
func reportUnder(t *testing.T, settings ...string) dispatch.Report {
	t.Helper()
	child := exec.CommandContext(t.Context(), os.Args[0])
	child.Env = slices.Concat(os.Environ(), []string{printReport + "=1", "WAVETOP_TIER=", "WAVETOP_PROFILE=", "GODEBUG=", "GORACE=atexit_sleep_ms=0"}, settings)
	output, err := child.Output()
	if err != nil {
		t.Fatal(err)
	}
	var report dispatch.Report
	if err := json.Unmarshal(output, &report); err != nil {
		t.Fatal(err)
	}
	return report
}

func TestEnvironmentCapsTheTier(t *testing.T) {
	supported := reportUnder(t).Supported
	for _, limit := range []string{"generic", "avx2", "avx512bw", "avx512", "sse9"} {
		want, warnings := limit, 0
		if !slices.Contains(supported, limit) {
			want, warnings = supported[len(supported)-1], 1
		}
		got := reportUnder(t, "WAVETOP_TIER="+limit)
		if got.Tier != want || got.Kernels["PopcountWords"] != want || len(got.Warnings) != warnings || !slices.Equal(got.Supported, supported) {
			t.Errorf("WAVETOP_TIER=%s: got %+v", limit, got)
		}
	}
}

func TestGODEBUGHidesTiers(t *testing.T) {
	supported := reportUnder(t).Supported
	for feature, left := range map[string]int{"avx2": 1, "bmi2": 1, "avx512": 2, "avx512f": 2, "avx512vpopcntdq": 3} {
		want := supported[:min(left, len(supported))]
		got := reportUnder(t, "GODEBUG=cpu."+feature+"=off", "WAVETOP_TIER=avx512")
		if !slices.Equal(got.Supported, want) || got.Tier != want[len(want)-1] || len(got.Warnings) != 1 {
			t.Errorf("without %s: got %+v", feature, got)
		}
	}
}

func TestProfileIsReadAtTheStart(t *testing.T) {
	path, plain := filepath.Join(t.TempDir(), "host.json"), reportUnder(t)
	choices := profile.Choices{
		Kernels:  map[string]string{"Rank1": "generic", "PopcountWords": "avx2"},
		Settings: map[string]int{"batch_width": 3},
	}
	if err := os.WriteFile(path, profile.Format(machine.CPU(), choices), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, limit := range []string{"WAVETOP_TIER=", "WAVETOP_TIER=generic", "GODEBUG=cpu.avx2=off"} {
		words, warnings := "generic", 1
		if limit == "WAVETOP_TIER=" && plain.Tier != "generic" {
			words, warnings = "avx2", 0
		}
		got := reportUnder(t, "WAVETOP_PROFILE="+path, limit)
		if got.Profile != path || got.Kernels["Rank1"] != "generic" || got.Settings["batch_width"] != 3 ||
			got.Kernels["PopcountWords"] != words || len(got.Warnings) != warnings {
			t.Errorf("%s: got %+v", limit, got)
		}
	}
	got := reportUnder(t, "WAVETOP_PROFILE="+path+"-missing")
	if got.Profile != "" || len(got.Warnings) != 1 || !maps.Equal(got.Kernels, plain.Kernels) || !maps.Equal(got.Settings, plain.Settings) {
		t.Errorf("a missing profile: got %+v", got)
	}
}
