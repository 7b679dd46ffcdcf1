package render

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/mmcloughlin/avo/build"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func family(kernel string, versions ...table.Version) table.Family {
	return table.Family{Name: "sample", Kernels: []table.Kernel{{Name: kernel, Versions: versions}}}
}

// commented is the least that passes every check.
func commented() {
	n := GP64()
	comment.Holds(n, "a number")
	MOVL(n.As32(), n.As32())
	RET()
}

var (
	avx2   = table.Version{Tier: tier.AVX2, Emit: commented}
	avx512 = table.Version{Tier: tier.AVX512, Emit: commented}
)

func TestMistakesStopGeneration(t *testing.T) {
	const kernel = "PopcountWords"
	aboveItsTier := table.Version{Tier: tier.AVX2, Emit: func() { KMOVW(K(), K()); RET() }}
	for message, families := range map[string][]table.Family{
		"gen/sample.go: PopcountWordsAVX2: KMOVW": {family(kernel, aboveItsTier)},
		"does not start with a comment":           {family(kernel, table.Version{Tier: tier.AVX2, Emit: RET})},
		"no function Missing":                     {family("Missing", avx2)},
		"by rising tier":                          {family(kernel, avx512, avx2)},
		"two versions named avx2":                 {family(kernel, avx2, avx2)},
		"added twice":                             {family(kernel, avx2), family(kernel, avx2)},
	} {
		if _, err := Families(families); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
	}
}

func TestTruncatingMoveIsKept(t *testing.T) {
	text, err := assembly(family("PopcountWords", avx2))
	if err != nil || !strings.Contains(string(text), "MOVL AX, AX") {
		t.Errorf("got %v and\n%s", err, text)
	}
}

func TestWriteRemovesOnlyStaleGeneratedFiles(t *testing.T) {
	root := t.TempDir()
	for _, folder := range []string{asmFolder, kernelFolder} {
		if err := os.MkdirAll(filepath.Join(root, folder), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	files, err := Families([]table.Family{family("PopcountWords", avx2)})
	if err != nil {
		t.Fatal(err)
	}
	files["asm/doc.go"] = []byte("package asm\n")
	for _, each := range []Files{files, {}} {
		if err := each.Write(root); err != nil {
			t.Fatal(err)
		}
	}
	for path := range files {
		if _, err := os.Stat(filepath.Join(root, path)); (err == nil) != (path == "asm/doc.go") {
			t.Errorf("%s: Stat gave %v", path, err)
		}
	}
}
