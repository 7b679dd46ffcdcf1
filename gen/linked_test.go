package main

import (
	"bytes"
	"debug/elf"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/gen/internal/listing"
	"github.com/wavetop/wavetop/gen/internal/skylake"
	"github.com/wavetop/wavetop/gen/internal/table"
)

const asmPackage = "github.com/wavetop/wavetop/asm"

// Generation checks what one assembler made of the text. This checks the files in asm/ with the
// toolchain at hand, and that a linked program has the same bytes, on the same boundaries.
// The test cache does not watch files of another module, so use -count=1 when only asm/ has changed.
func TestLinkedKernelsSuitSkylake(t *testing.T) {
	var names []string
	assembled := map[string]listing.Function{}
	for _, family := range table.Families() {
		source, err := os.ReadFile("../asm/" + family.Name + "_amd64.s")
		if err != nil {
			t.Fatal(err)
		}
		functions, err := listing.Assemble(source)
		if err != nil {
			t.Fatal(err)
		}
		for _, fn := range functions {
			assembled[fn.Name] = fn
		}
		names = append(names, skylake.Symbols(family)...)
	}
	program := link(t, names)
	for _, name := range names {
		fn := assembled[name]
		if err := skylake.Check(fn); err != nil {
			t.Error(err)
		}
		address, code := linkedCode(t, program, name)
		if address%32 != 0 {
			t.Errorf("%s starts at %#x, which is no 32-byte boundary", name, address)
		}
		for _, i := range fn.Relocated {
			code[i] = fn.Code[i]
		}
		if !bytes.Equal(code, fn.Code) {
			t.Errorf("%s is not linked as it was assembled", name)
		}
	}
}

// link builds a program that holds the named functions of package asm.
func link(t *testing.T, names []string) *elf.File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program")
	source := `package main; import "` + asmPackage + `"; func main() { println(asm.` + strings.Join(names, ", asm.") + `) }`
	if err := os.WriteFile(path+".go", []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	build := exec.Command("go", "build", "-o", path, path+".go")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=amd64")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	program, err := elf.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = program.Close() })
	return program
}

func linkedCode(t *testing.T, program *elf.File, name string) (address uint64, code []byte) {
	t.Helper()
	symbols, err := program.Symbols()
	i := slices.IndexFunc(symbols, func(s elf.Symbol) bool { return s.Name == asmPackage+"."+name+".abi0" })
	if i < 0 {
		t.Fatalf("%s is not in the program: %v", name, err)
	}
	symbol := symbols[i]
	section := program.Sections[symbol.Section]
	code = make([]byte, symbol.Size)
	if _, err := section.ReadAt(code, int64(symbol.Value-section.Addr)); err != nil {
		t.Fatal(err)
	}
	return symbol.Value, code
}
