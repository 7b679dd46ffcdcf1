// Publish brings the manual's tables and plots into line with the results in bench/results. It first copies
// there the results that it is given: files that peers and paper wrote, or their folders.
//
//	go run ./bench/publish [RESULT...]
//
// region.go describes how a page asks for a table.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/process"
	"github.com/wavetop/wavetop/bench/internal/stamp"
)

// resultsFolder is relative to the root of the checkout.
var resultsFolder = filepath.Join("bench", "results")

func main() {
	log.SetFlags(0)
	log.SetPrefix("publish: ")
	flag.Usage = func() { fmt.Fprintln(os.Stderr, "usage: go run ./bench/publish [FILE or FOLDER of results...]") }
	flag.Parse()
	if err := run(stamp.Root(), flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(root string, results []string) error {
	if root == "" {
		return errors.New("run this in a checkout of wavetop")
	}
	for _, path := range results {
		if err := copyResults(path, filepath.Join(root, resultsFolder)); err != nil {
			return err
		}
	}
	draw := exec.Command("go", "run", "./bench/paper", "-draw", "-o", resultsFolder, "-plots", filepath.Join("docs", "plots"))
	draw.Dir = root
	if _, err := process.Output(draw); err != nil {
		return err
	}
	stale, err := stalePages(root)
	for page, text := range stale {
		log.Print("updating ", page)
		err = errors.Join(err, os.WriteFile(filepath.Join(root, page), []byte(text), 0o666))
	}
	return err
}

// copyResults copies a report or a CSV file, or all those in a folder.
func copyResults(path, to string) error {
	files := []string{path}
	if entries, err := os.ReadDir(path); err == nil {
		files = nil
		for _, entry := range entries {
			files = append(files, filepath.Join(path, entry.Name()))
		}
	}
	files = slices.DeleteFunc(files, func(file string) bool { return filepath.Ext(file) != ".md" && filepath.Ext(file) != ".csv" })
	if len(files) == 0 {
		return fmt.Errorf("%q is not a result, or a folder with any", path)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(to, filepath.Base(file)), data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// stalePages returns the right text of each page whose regions differ from the results, by its path from
// root.
func stalePages(root string) (stale map[string]string, err error) {
	stale = map[string]string{}
	for _, folder := range []string{".", "docs"} {
		entries, readErr := os.ReadDir(filepath.Join(root, folder))
		err = errors.Join(err, readErr)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) != ".md" {
				continue
			}
			page := filepath.Join(folder, entry.Name())
			old, readErr := os.ReadFile(filepath.Join(root, page))
			text, fillErr := fillRegions(root, page, string(old))
			if bad := errors.Join(readErr, fillErr); bad != nil {
				err = errors.Join(err, fmt.Errorf("%s: %w", page, bad))
			} else if text != string(old) {
				stale[page] = text
			}
		}
	}
	return stale, err
}
