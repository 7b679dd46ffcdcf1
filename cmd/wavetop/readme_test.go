package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const repository = "../../"

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(repository + path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// codeLines returns the lines of a page's code blocks in the given languages. That of an indented block is "".
func codeLines(t *testing.T, page string, languages ...string) (lines []string) {
	t.Helper()
	fenced, wanted := false, false
	for line := range strings.SplitSeq(readFile(t, page), "\n") {
		language, isFence := strings.CutPrefix(line, "```")
		switch {
		case isFence:
			fenced, wanted = !fenced, slices.Contains(languages, language) && language != ""
		case fenced && wanted:
			lines = append(lines, line)
		case !fenced && strings.HasPrefix(line, "    ") && slices.Contains(languages, ""):
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return lines
}

// The commands of a page run in order, in one shell and an empty folder.
func TestCommandsOfTheFirstPagesRun(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || testing.Short() {
		t.Skip("needs a shell, and builds programs")
	}
	root, err := filepath.Abs(repository)
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range []string{"README.md", "docs/cli.md", "docs/tuning.md", "docs/drop-in.md"} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			var script string
			for _, line := range codeLines(t, page, "sh", "") {
				line, _, _ = strings.Cut(line, "  #")
				script += quickForm(t, strings.TrimSpace(line)) + "\n"
			}
			if script == "" && page != "docs/drop-in.md" { // which is about the library
				t.Fatal("found no commands on the page")
			}
			// A query without hits has the status 1, and so fails too.
			shell := exec.CommandContext(t.Context(), "sh", "-exc", script)
			shell.Dir = t.TempDir()
			shell.Env = append(os.Environ(), "ROOT="+root, "GOBIN="+shell.Dir)
			if output, err := shell.CombinedOutput(); err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

var (
	benchFlag   = regexp.MustCompile(`^go test .* -bench (\S+)`)
	goBenchmark = regexp.MustCompile(`([\w./]+):(?:Benchmark)?(\w+)`) // as bench/peers names one
)

// quickForm returns what stands for a command in the test. For a benchmark, which would
// take minutes, that is a check that its flags parse and that what it names exists.
func quickForm(t *testing.T, command string) string {
	t.Helper()
	switch {
	case strings.HasPrefix(command, "wavetop tune"):
		return command + " --time 1s"
	case !strings.HasPrefix(command, "go "):
		return command
	case benchFlag.MatchString(command):
		command += " -list " + benchFlag.FindStringSubmatch(command)[1] + " | grep ^Benchmark"
	case strings.HasPrefix(command, "go run ./bench/peers"):
		named := goBenchmark.FindAllStringSubmatch(command, -1)
		// The program runs nothing if an argument is wrong, and reports the first such one.
		command += ` the-end 2>&1 | grep '"the-end" is not a comparison'`
		for _, name := range named {
			command += fmt.Sprintf(" && go test ./%s -list '^Benchmark%s$' | grep ^Benchmark", name[1], name[2])
		}
	case strings.HasPrefix(command, "go test ./... "): // running it would start this test again
		if !strings.Contains(readFile(t, ".ci/run"), "{ "+command+"; }") {
			t.Errorf("CI does not run %s", command)
		}
		return ""
	}
	return `(cd "$ROOT" && ` + command + ")"
}

func TestReadmeExampleIsACheckedOne(t *testing.T) {
	body := "func Example() {\n\t" + strings.Join(codeLines(t, "README.md", "go"), "\n\t") + "\n\t// Output:"
	if !strings.Contains(readFile(t, "topk/example_test.go"), body) {
		t.Error("the README's example differs from topk's")
	}
}
