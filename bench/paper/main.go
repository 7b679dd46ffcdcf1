// Paper reruns the experiments of Navarro and Valenzuela's "Practical Top-K Document Retrieval in Reduced
// Space", with wavetop's presets and SDSL added. It checks every answer that it times, writes a CSV file
// and plots, and prints the tables of docs/paper.md and docs/variants.md. The same command resumes a run
// that was interrupted.
//
//	go run ./bench/paper [-quick] [-part PART] [-o FOLDER] [COLLECTION...]
//
// A run goes through these files:
//
//	plan.go               which variants are measured, on which queries
//	tasks.go, run.go      a task for each row of paper.csv; those that the file lacks are run
//	input.go, oracle.go   the document array, and the patterns with their right answers
//	parts.go              each variant, put together from parts that are built once
//	timing.go             the timed passes, and the check of their answers
//	figures.go            the plots, from paper.csv alone
//	claims.go, tables.go  the tables, likewise
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/results"
	"github.com/wavetop/wavetop/bench/internal/stamp"
	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/terminal"
)

const usage = `usage: go run ./bench/paper [flags] [COLLECTION...]

A collection is a folder; a FASTA, FASTQ or JSONL file, or one with a document on each line,
compressed or not; or one of %s.
The default is gosrc, Go's own source.
The paper's stand-ins are proteins, games and pages, in the corpora folder of WAVETOP_DATA.
A full run takes a few minutes on 50 to 140 MB. If it is cut, the same command resumes it.

`

// The files that a run writes beside its plots.
const (
	rowsFile   = "paper.csv"
	reportFile = "paper.md"
)

// A command is what the arguments ask for.
type command struct {
	mode               mode
	folder, plotFolder string
	collections, parts []string
	restart, drawOnly  bool
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("paper: ")
	c := command{mode: full}
	isQuick := flag.Bool("quick", false, "measure a sample of 3 MB, roughly and in seconds")
	flag.StringVar(&c.folder, "o", "", "the `folder` for paper.csv and the plots (default bench/out/paper/full, or quick)")
	flag.StringVar(&c.plotFolder, "plots", "", "another `folder` for the plots")
	flag.Func("part", "measure only this `part`, of "+strings.Join(allParts, ", ")+"; may be repeated", func(part string) error {
		if c.parts = append(c.parts, part); !slices.Contains(allParts, part) {
			return errors.New("there is no such part")
		}
		return nil
	})
	flag.BoolVar(&c.restart, "restart", false, "discard the folder's results first")
	flag.BoolVar(&c.drawOnly, "draw", false, "measure nothing: make the plots and tables from the folder's results")
	flag.Usage = func() {
		fmt.Fprintf(os.Stderr, usage, corpus.Names())
		flag.PrintDefaults()
	}
	flag.Parse()
	if *isQuick {
		c.mode = quick
	}
	c.folder, c.collections = cmp.Or(c.folder, filepath.Join("bench", "out", "paper", c.mode.name)), flag.Args()

	p := &progress{out: os.Stderr, screen: terminal.Inspect(os.Stderr)}
	if err := c.run(stamp.Take(), os.Stdout, p); err != nil {
		p.clear()
		log.Fatal(escape.Page(err.Error()))
	}
}

// run measures what is missing, draws the plots, and prints the tables to out.
func (c command) run(s stamp.Stamp, out io.Writer, p *progress) error {
	path := filepath.Join(c.folder, rowsFile)
	if err := c.prepare(path); err != nil {
		return err
	}
	table, err := results.Open(path)
	if err != nil {
		return err
	}
	if !c.drawOnly {
		if len(c.collections) == 0 {
			c.collections = []string{"gosrc"}
		}
		if len(c.parts) == 0 {
			c.parts = allParts
		}
		err := (&run{mode: c.mode, parts: c.parts, table: table, progress: p}).measureAll(s, c.collections)
		if errors.Is(err, results.ErrMixed) {
			return fmt.Errorf("%w\nChoose another folder with -o, or discard those results with -restart", err)
		} else if err != nil {
			return err
		}
	}
	if len(table.Collections()) == 0 {
		return fmt.Errorf("there are no results in %s", path)
	}
	for name, svg := range plots(table) {
		if err := os.WriteFile(filepath.Join(cmp.Or(c.plotFolder, c.folder), name), svg, 0o666); err != nil {
			return err
		}
	}
	report := tables(table)
	if err := os.WriteFile(filepath.Join(c.folder, reportFile), []byte(report), 0o666); err != nil {
		return err
	}
	p.clear()
	_, err = io.WriteString(out, report)
	p.say("the results are in %s", escape.Line(c.folder))
	return err
}

// prepare checks the arguments before anything is changed or measured. Then it makes the folder and, for
// -restart, removes the results at path.
func (c command) prepare(path string) error {
	if c.drawOnly {
		if c.restart || len(c.collections) > 0 {
			return errors.New("-draw takes no collection and no -restart; name the results' folder with -o")
		}
		return nil
	}
	for _, name := range c.collections {
		if err := corpus.Check(name); err != nil && strings.HasPrefix(name, "-") {
			return fmt.Errorf("flags go before the collections, and %q comes after", name)
		} else if err != nil {
			return err
		}
	}
	if c.restart {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return os.MkdirAll(c.folder, 0o777)
}
