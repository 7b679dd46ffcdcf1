package internal_test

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
	root   = ".."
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

// floors lists the folders of doc.go from the top down. The programs and the public
// packages are ordered among themselves too.
var floors = []string{
	"bench", "gen", "cmd",
	"internal/app",
	"topk", "wavelet", "rank", "popcount", "dispatch",
	"internal/index",
	"internal/text",
	"internal/succinct",
	"internal/store",
	"internal/kernel",
	"asm", "fallback",
	"internal/base",
}

// floorOf returns the place of a package's floor in floors, or -1.
func floorOf(path string) int {
	return slices.IndexFunc(floors, func(floor string) bool { return strings.HasPrefix(path+"/", floor+"/") })
}

// upward returns those of a package's imports that are on a higher floor than it is.
func upward(path string, imports []string) []string {
	return slices.DeleteFunc(slices.Clone(imports), func(imported string) bool {
		return floorOf(imported) < 0 || floorOf(imported) >= floorOf(path)
	})
}

func TestImportsPointDown(t *testing.T) {
	const format = `{{.ImportPath}} {{join .Imports " "}} {{join .TestImports " "}} {{join .XTestImports " "}}`
	for _, tags := range []string{"", "purego"} {
		for _, line := range list(t, format, "-tags="+tags, "./...") {
			paths := strings.Fields(line)
			if paths[0] == "internal" { // these tests, which look at every floor
				continue
			}
			if floorOf(paths[0]) < 0 {
				t.Errorf("%s is on no floor", paths[0])
			}
			if above := upward(paths[0], paths[1:]); len(above) > 0 {
				t.Errorf("%s or its tests import %v, from a higher floor", paths[0], above)
			}
		}
	}
}

func TestAnUpwardImportIsFound(t *testing.T) {
	imports := []string{"fmt", "internal/base/mem", "internal/text/suffix", "internal/index/shard", "rank/rrr"}
	if got := upward("internal/text/fm", imports); !slices.Equal(got, imports[3:]) {
		t.Errorf("found %v, want %v", got, imports[3:])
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
