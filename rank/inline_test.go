package rank_test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// machineCode compiles a package for an architecture, and returns the listing of each function by its name.
func machineCode(t *testing.T, arch, folder string) map[string]string {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("needs the go command, and no -short")
	}
	build := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-S", folder)
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH="+arch, "GOFLAGS=", "CGO_ENABLED=0")
	listing, err := build.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, listing)
	}
	code := map[string]string{}
	for _, function := range regexp.MustCompile(`(?m)^\S*/\w+\.(\S+) STEXT.*\n(?:\t.*\n)*`).FindAllStringSubmatch(string(listing), -1) {
		code[function[1]] = function[0]
	}
	return code
}

// checkCalls fails if a function calls what does not match allowed. The runtime may be called for
// panics and the stack, and on amd64 math/bits has a count for CPUs without POPCNT.
func checkCalls(t *testing.T, code map[string]string, name, allowed string) {
	t.Helper()
	if code[name] == "" {
		t.Errorf("%s is not in the listing", name)
	}
	permitted := regexp.MustCompile(`^runtime\.|^math/bits\.|\.(` + allowed + `)\(SB\)$`)
	for _, call := range regexp.MustCompile(`\tCALL\t(.*)`).FindAllStringSubmatch(code[name], -1) {
		if !permitted.MatchString(call[1]) {
			t.Errorf("%s calls %s", name, call[1])
		}
	}
}

func TestQueriesAreInlined(t *testing.T) {
	for _, arch := range []string{"amd64", "arm64"} {
		t.Run(arch, func(t *testing.T) {
			code := machineCode(t, arch, "./testdata/caller")
			for name, allowed := range map[string]string{
				"DenseGet": "", "DenseRank0": "", "DenseRank1": "", "DenseGetRank1": "",
				"VectorGet": "", "InterleavedGet": "", "BuilderAppend": "",
				"DenseNextOne": "nextOne", "DensePrevOne": "prevOne",
				// These call their kernel with nothing in between.
				"DenseSelect1":       `DenseSelect1|denseSelect\[.*\]`,
				"DenseSelect0Pair":   `DenseSelect0Pair|denseSelect\[.*\]`,
				"VectorRank0":        "Rank1|ShortRank1|shortRankAtEnd",
				"VectorGetRank1":     "Rank1|ShortRank1",
				"VectorSelect1":      `Select1|ShortSelect1|(selectSingle|shortSelect)\[.*\]`,
				"InterleavedRank0":   "InterleavedRank1|ShortRank1|shortRankAtEnd",
				"InterleavedSelect1": `InterleavedSelect1|ShortSelect1|(interleavedSelect|shortSelect)\[.*\]`,
			} {
				checkCalls(t, code, name, allowed)
			}
		})
	}
}

// Every arm64 user runs the twins. Their helpers must be inlined, and their bit counts be single instructions.
func TestTwinsUseTheInstructionsOfARM64(t *testing.T) {
	code := machineCode(t, "arm64", "../fallback")
	for name, want := range map[string]struct{ instructions, calls string }{
		"Rank1":                                {"VCNT", ""},
		"ShortRank1":                           {"VCNT", ""},
		"selectInBlock[go.shape.[0]uint8]":     {"VCNT RBIT CLZ", ""},
		"InterleavedRank1":                     {"VCNT UMULH", ""},
		"interleavedSelect[go.shape.[0]uint8]": {"VCNT RBIT CLZ", ""},
		"denseSelect[go.shape.[0]uint8]":       {"VCNT RBIT CLZ", `denseBisect|denseSelect\[.*\]`},
	} {
		checkCalls(t, code, name, want.calls)
		for instruction := range strings.FieldsSeq(want.instructions) {
			if !strings.Contains(code[name], "\t"+instruction+"\t") {
				t.Errorf("%s has no %s", name, instruction)
			}
		}
		if strings.Contains(code[name], "DIV\t") {
			t.Errorf("%s divides", name)
		}
	}
}
