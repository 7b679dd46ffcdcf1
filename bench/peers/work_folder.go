package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/process"
	"github.com/wavetop/wavetop/bench/internal/stamp"
)

// A workFolder is a temporary folder in which the wavetop command is timed as a process. Its fields are
// paths.
type workFolder struct {
	dir     string
	wavetop string // the command
	files   string // a folder with a file for each document
	index   string // the index of those files
}

// eachWorkFolder calls f for each collection, with a new work folder in which the command has been built.
func (s *suite) eachWorkFolder(f func(workFolder, *corpus.Collection) error) error {
	return s.eachCollection([]string{"pages"}, func(c *corpus.Collection) error {
		dir := filepath.Join(s.scratch, "work")
		defer os.RemoveAll(dir)
		folder := workFolder{dir, filepath.Join(dir, "wavetop.exe"), filepath.Join(dir, "files"), filepath.Join(dir, "index.wtop")}
		if err := goBuild(folder.wavetop, stamp.Module+"/cmd/wavetop"); err != nil {
			return err
		}
		return f(folder, c)
	})
}

// goBuild builds a program. Callers end its name in .exe, which Windows needs and other systems ignore.
func goBuild(program, source string) error {
	_, err := process.Output(exec.Command("go", "build", "-o", program, source))
	return err
}

// path returns the file of a document. The names sort as the numbers do, so the index numbers the
// documents alike.
func (w workFolder) path(doc int) string {
	return filepath.Join(w.files, fmt.Sprintf("%06d", doc/1000), fmt.Sprintf("%03d", doc%1000))
}

func (w workFolder) write(doc int, text []byte) error {
	return errors.Join(os.MkdirAll(filepath.Dir(w.path(doc)), 0o750), os.WriteFile(w.path(doc), text, 0o600))
}

func (w workFolder) indexCommand(flags ...string) *exec.Cmd {
	return exec.Command(w.wavetop, append([]string{"index", "--raw", "--quiet", w.files, "-o", w.index}, flags...)...)
}
