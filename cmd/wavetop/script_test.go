package main

import (
	"encoding/json"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"wavetop": main, "wavetop-on-terminal": mainOnTerminal})
}

// mainOnTerminal runs the command as if standard output were a terminal of 40 columns.
func mainOnTerminal() {
	c := newConsole()
	c.screen.Columns = 40
	os.Exit(c.run(os.Args[1:]))
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each command would linger for a second
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"write": writeQuoted, "repeat": writeRepeated, "damage": damage, "substitute": substitute,
			"prints": printsQuoted, "json-lines": isJSONLines, "no-hits": findsNothing, "refuses": refuses,
		},
	})
}

func unquote(ts *testscript.TestScript, text string) string {
	text, err := strconv.Unquote(`"` + strings.ReplaceAll(text, `"`, `\"`) + `"`)
	ts.Check(err)
	return text
}

// write FILE TEXT creates a file. Both arguments may hold Go's escapes.
func writeQuoted(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(unquote(ts, args[0])), []byte(unquote(ts, args[1])), 0o644))
}

// repeat FILE N TEXT creates a file of N times TEXT.
func writeRepeated(ts *testscript.TestScript, neg bool, args []string) {
	n, err := strconv.Atoi(args[1])
	ts.Check(err)
	writeQuoted(ts, neg, []string{args[0], strings.Repeat(args[2], n)})
}

// substitute FILE OLD NEW edits a file.
func substitute(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(ts.ReadFile(args[0]), args[1], args[2])), 0o644))
}

// damage FILE flips a bit in the middle of a file.
func damage(ts *testscript.TestScript, _ bool, args []string) {
	data := []byte(ts.ReadFile(args[0]))
	data[len(data)/2] ^= 1
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o644))
}

// prints TEXT checks the whole of the last standard output.
func printsQuoted(ts *testscript.TestScript, _ bool, args []string) {
	if got, want := ts.ReadFile("stdout"), unquote(ts, args[0]); got != want {
		ts.Fatalf("printed %q, want %q", got, want)
	}
}

// json-lines checks that each line of the last standard output is JSON.
func isJSONLines(ts *testscript.TestScript, _ bool, _ []string) {
	for line := range strings.SplitSeq(strings.TrimSuffix(ts.ReadFile("stdout"), "\n"), "\n") {
		if !json.Valid([]byte(line)) {
			ts.Fatalf("not JSON: %q", line)
		}
	}
}

func wantStatus(ts *testscript.TestScript, want int, args []string) {
	err := ts.Exec("wavetop", args...)
	if exit, ok := err.(interface{ ExitCode() int }); !ok || exit.ExitCode() != want {
		ts.Fatalf("ended with %v, want exit status %d", err, want)
	}
}

// no-hits ARGS... runs wavetop and expects exit status 1.
func findsNothing(ts *testscript.TestScript, _ bool, args []string) {
	wantStatus(ts, exitNoHits, args)
}

// refuses CAUSE ARGS... runs wavetop and expects exit status 2, no output, and CAUSE in a last line of its own.
func refuses(ts *testscript.TestScript, _ bool, args []string) {
	wantStatus(ts, exitError, args[1:])
	lines := strings.Split(strings.TrimSuffix(ts.ReadFile("stderr"), "\n"), "\n")
	last := lines[len(lines)-1]
	if !strings.HasPrefix(last, "wavetop: ") || !strings.Contains(last, args[0]) || ts.ReadFile("stdout") != "" {
		ts.Fatalf("said %q, want %q", last, args[0])
	}
}
