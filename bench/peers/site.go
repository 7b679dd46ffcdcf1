package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/stamp"
)

// A site is a scratch folder with the command built in it.
type site struct{ dir, wavetop, files, index string }

// eachSite calls f with a new site for each collection.
func (s *session) eachSite(f func(site, *corpus.Collection) error) error {
	return s.each([]string{"pages"}, func(c *corpus.Collection) error {
		dir := filepath.Join(s.scratch, "site")
		defer os.RemoveAll(dir)
		at := site{dir, filepath.Join(dir, "wavetop.exe"), filepath.Join(dir, "files"), filepath.Join(dir, "index.wtop")}
		if err := goBuild(at.wavetop, stamp.Module+"/cmd/wavetop"); err != nil {
			return err
		}
		return f(at, c)
	})
}

// goBuild builds a program. Only Windows minds whether its name ends in .exe.
func goBuild(program, source string) error {
	_, err := output(exec.Command("go", "build", "-o", program, source))
	return err
}

// path names the file of a document, so that the order of the names is that of the numbers.
func (s site) path(doc int) string {
	return filepath.Join(s.files, fmt.Sprintf("%06d", doc/1000), fmt.Sprintf("%03d", doc%1000))
}

func (s site) write(doc int, text []byte) error {
	return errors.Join(os.MkdirAll(filepath.Dir(s.path(doc)), 0o750), os.WriteFile(s.path(doc), text, 0o600))
}

func (s site) indexCommand(flags ...string) *exec.Cmd {
	return exec.Command(s.wavetop, append([]string{"index", "--raw", "--quiet", s.files, "-o", s.index}, flags...)...)
}

func output(cmd *exec.Cmd) (string, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%q: %w %s", cmd.Args, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}
