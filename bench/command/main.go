// Command measures the wavetop command as a whole process.
//
//	go run ./bench/command start [COLLECTION]
//	go run ./bench/command [-copies N] [-memory SIZE] scale [COLLECTION]
//
// start times one query on a saved index beside ripgrep on the files. scale indexes
// copies of a collection within a memory budget, and checks patterns planted in them.
// The collection is pages unless another is named. Files go to the temporary folder.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
)

// A site is a scratch folder with the command built in it.
type site struct{ wavetop, files, index string }

func main() {
	log.SetFlags(0)
	copies := flag.Int("copies", 10, "scale: how many copies of the collection to index")
	memory := flag.String("memory", "4G", "scale: the value of --memory")
	flag.Parse()
	experiments := map[string]func(site, *corpus.Collection) error{
		"start": site.start,
		"scale": func(s site, c *corpus.Collection) error { return s.scale(c, *copies, *memory) },
	}
	experiment, known := experiments[flag.Arg(0)]
	if !known || flag.NArg() > 2 || *copies < 1 {
		log.Fatal("usage: command [-copies N] [-memory SIZE] start|scale [COLLECTION]")
	}
	if err := run(experiment, append(flag.Args(), "pages")[1]); err != nil {
		log.Fatal("command: ", err)
	}
}

func run(experiment func(site, *corpus.Collection) error, collection string) error {
	c, err := corpus.Load(collection)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "wavetop-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	s := site{filepath.Join(dir, "wavetop"), filepath.Join(dir, "files"), filepath.Join(dir, "index.wtop")}
	if _, err := output(exec.Command("go", "build", "-o", s.wavetop, "github.com/wavetop/wavetop/cmd/wavetop")); err != nil {
		return err
	}
	fmt.Println(measure.Machine())
	return experiment(s, c)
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
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%q: %w", cmd.Args, err)
	}
	return string(out), nil
}
