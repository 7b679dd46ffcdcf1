// Package listing runs the Go assembler and reads back the machine code, because
// only the assembler knows how long an instruction is.
package listing

import (
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Function is the machine code of one TEXT symbol.
type Function struct {
	Name         string
	Instructions []Instruction // those that take space, padding included
	Code         []byte
	Relocated    []int // the offsets of the bytes in Code that the linker fills in
}

// An Instruction is spelled as the assembler prints it, which is not always as it was written.
type Instruction struct {
	Opcode     string
	Operands   []string
	Start, End int // its bytes in the function's code
	Line       int // in the source, from 1
}

func (in Instruction) String() string { return in.Opcode + " " + strings.Join(in.Operands, ", ") }

// Target returns the offset that in jumps to, if it is a jump within its function.
func (in Instruction) Target() (offset int, isJump bool) {
	if !strings.HasPrefix(in.Opcode, "J") {
		return 0, false
	}
	offset, err := strconv.Atoi(in.Operands[0])
	return offset, err == nil
}

var goRoot = sync.OnceValues(func() (string, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	return strings.TrimSpace(string(root)), err
})

// Assemble returns the functions in the text of an amd64 assembly file.
func Assemble(source []byte) ([]Function, error) {
	root, err := goRoot()
	if err != nil {
		return nil, fmt.Errorf("go env GOROOT: %w", err)
	}
	folder, err := os.MkdirTemp("", "listing")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "source.s")
	if err := os.WriteFile(path, source, 0o600); err != nil {
		return nil, err
	}
	assembler := exec.Command("go", "tool", "asm", "-S", "-p", "asm",
		"-I", filepath.Join(root, "pkg", "include"), "-o", path+".o", path)
	assembler.Env = append(os.Environ(), "GOOS=linux", "GOARCH=amd64")
	output, err := assembler.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("go tool asm: %w\n%s", err, output)
	}
	return parse(string(output))
}

// A symbol's listing is a heading and indented lines: instructions, then bytes, then relocations.
var (
	function    = regexp.MustCompile(`(?m)^asm\.(\w+) STEXT .*size=(\d+).*\n((?:\t.*\n)+)`)
	instruction = regexp.MustCompile(`(?m)^\t0x\w+ (\d+) \(.*:(\d+)\)\t(\S+)\t?(.*)$`)
	codeBytes   = regexp.MustCompile(`(?m)^\t0x\w+((?: [0-9a-f]{2})+)  `)
	relocation  = regexp.MustCompile(`(?m)^\trel (\d+)\+(\d+) `)
)

func parse(output string) ([]Function, error) {
	var functions []Function
	for _, match := range function.FindAllStringSubmatch(output, -1) {
		fn, size, body := Function{Name: match[1]}, number(match[2]), match[3]
		fn.Instructions = instructions(body, size)
		for _, row := range codeBytes.FindAllStringSubmatch(body, -1) {
			code, _ := hex.DecodeString(strings.ReplaceAll(row[1], " ", "")) // the pattern admits only hex
			fn.Code = append(fn.Code, code...)
		}
		for _, row := range relocation.FindAllStringSubmatch(body, -1) {
			for i := range number(row[2]) {
				fn.Relocated = append(fn.Relocated, number(row[1])+i)
			}
		}
		if len(fn.Instructions) == 0 || len(fn.Code) != size {
			return nil, fmt.Errorf("cannot read the assembler's listing of %s", fn.Name)
		}
		functions = append(functions, fn)
	}
	if len(functions) == 0 {
		return nil, fmt.Errorf("no function in the assembler's listing:\n%s", output)
	}
	return functions, nil
}

func instructions(body string, size int) []Instruction {
	var all []Instruction
	for i, row := range instruction.FindAllStringSubmatch(body, -1) {
		in := Instruction{Opcode: row[3], Operands: strings.Split(row[4], ", "), Start: number(row[1]), End: size, Line: number(row[2])}
		if i > 0 {
			all[i-1].End = in.Start
		}
		all = append(all, in)
	}
	return slices.DeleteFunc(all, func(in Instruction) bool { return in.Start == in.End })
}

// number reads what a pattern has matched as digits.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
