package main

import (
	"os"
	"os/exec"
	"regexp"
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

// readmeLines returns the lines of all the README's code blocks in a language.
func readmeLines(t *testing.T, language string) (lines []string) {
	t.Helper()
	for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)\n```").FindAllStringSubmatch(readFile(t, "README.md"), -1) {
		lines = append(lines, strings.Split(block[1], "\n")...)
	}
	if len(lines) == 0 {
		t.Fatalf("the README has no %s block", language)
	}
	return lines
}

func TestReadmeCommandsRun(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || testing.Short() {
		t.Skip("needs a shell, and builds the command")
	}
	home := t.TempDir()
	for _, line := range readmeLines(t, "sh") {
		line, _, _ = strings.Cut(line, "  #")
		if strings.HasPrefix(line, "go test ") { // running it would start this test again
			if !strings.Contains(readFile(t, ".ci/run"), "{ "+strings.TrimSpace(line)+"; }") {
				t.Errorf("CI does not run %s", line)
			}
			continue
		}
		command := exec.CommandContext(t.Context(), "sh", "-c", line)
		command.Dir = home
		if strings.HasPrefix(line, "go ") {
			command.Dir = repository
		}
		// Exit status 0 means that a query had hits.
		if output, err := command.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", line, err, output)
		}
	}
}

func TestReadmeExampleIsACheckedOne(t *testing.T) {
	body := "func Example() {\n\t" + strings.Join(readmeLines(t, "go"), "\n\t") + "\n\t// Output:"
	if !strings.Contains(readFile(t, "topk/example_test.go"), body) {
		t.Error("the README's example differs from topk's")
	}
}
