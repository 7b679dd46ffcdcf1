// Package imports_test holds the module to its rules: who may import what, and what is documented.
package imports_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
)

const (
	module = "github.com/wavetop/wavetop/"
	root   = "../.."
)

// list returns the non-empty lines that "go list -f format" prints, without the module's prefix.
func list(t *testing.T, format string, args ...string) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", append([]string{"list", "-f", format}, args...)...)
	command.Dir, command.Stderr = root, t.Output()
	output, err := command.Output()
	if err != nil {
		t.Fatalf("go list: %v", err)
	}
	return strings.FieldsFunc(strings.ReplaceAll(string(output), module, ""), func(r rune) bool { return r == '\n' })
}

func TestDropInPackagesNeedOnlyCPUDetection(t *testing.T) {
	allowed := []string{"github.com/klauspost/cpuid/v2", "golang.org/x/sys"}
	outside := "{{with .Module}}{{if not .Main}}{{.Path}}{{end}}{{end}}"
	for _, dependency := range list(t, outside, "-deps", "./popcount", "./rank", "./dispatch") {
		if !slices.Contains(allowed, dependency) {
			t.Errorf("they pull in %s", dependency)
		}
	}
}

func TestImportsPointDown(t *testing.T) {
	levels := []string{"fallback", "asm", "dispatch", "popcount", "rank", "wavelet", "topk", "cmd"}
	level := func(path string) int {
		folder, _, _ := strings.Cut(path, "/")
		return slices.Index(levels, folder)
	}
	// Internal packages have no level of their own: they count through those that use them.
	for _, line := range list(t, `{{.ImportPath}} {{join .Deps " "}}`, "./...") {
		paths := strings.Fields(line)
		for _, dependency := range paths[1:] {
			if own := level(paths[0]); own >= 0 && level(dependency) > own {
				t.Errorf("%s depends on %s, which is above it", paths[0], dependency)
			}
		}
	}
}

// Going around internal/kernel would either ignore the CPU or never use it.
func TestKernelsAreCalledThroughTheDispatch(t *testing.T) {
	var names []string
	for _, k := range kernel.All() {
		names = append(names, k.Name)
	}
	direct := regexp.MustCompile(`wavetop/asm"|\bfallback\.(` + strings.Join(names, "|") + `)\(`)
	sources := `{{if ne .Name "kernel"}}{{range .GoFiles}}{{$.ImportPath}}/{{.}}{{"\n"}}{{end}}{{end}}`
	for _, path := range list(t, sources, "./...") {
		text, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			t.Fatal(err)
		}
		if found := direct.Find(text); found != nil {
			t.Errorf("%s has %s and should call internal/kernel", path, found)
		}
	}
}
