// Collections makes the collections of the published figures from their public sources, and checks each by a
// hash of its documents. It keeps those that are there and right. It needs git.
//
//	go run ./bench/collections FOLDER [NAME...]
//
// The other benchmarks use them if WAVETOP_DATA names FOLDER.
package main

import (
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("collections: ")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./bench/collections FOLDER [proteins|games|pages|chinese]...")
		os.Exit(2)
	}
	flag.Parse()
	if flag.NArg() == 0 {
		flag.Usage()
	}
	names := flag.Args()[1:]
	if slices.ContainsFunc(names, func(name string) bool { return !corpus.NeedsData(name) }) {
		flag.Usage()
	}
	var err error
	for _, r := range recipes {
		if len(names) == 0 || slices.Contains(names, r.name) {
			log.Print(r.name)
			err = errors.Join(err, r.make(filepath.Join(flag.Arg(0), "corpora"), "https://github.com/"))
		}
	}
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("their hashes are right; set WAVETOP_DATA to %q", flag.Arg(0))
}

// A recipe makes one collection's file.
type recipe struct {
	name    string
	hash    string // the SHA-256 of its corpus.Collection.Text
	sources []source
	write   func(out io.Writer, files []file) error // from the files of all the sources, in order
}

// make puts the collection into folder, unless it is there, and checks it. host is what precedes the names
// of the repositories. A file gets its name only after the check.
func (r recipe) make(folder, host string) error {
	path := filepath.Join(folder, corpus.Files[r.name])
	if _, err := os.Stat(path); err == nil {
		return r.check(path)
	}
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return err
	}
	var files []file
	for _, s := range r.sources {
		fetched, err := s.fetch(host)
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		files = append(files, fetched...)
	}
	unchecked := filepath.Join(folder, "unchecked-"+corpus.Files[r.name])
	out, err := os.Create(unchecked)
	if err != nil {
		return err
	}
	packed := gzip.NewWriter(out)
	if err := errors.Join(r.write(packed, files), packed.Close(), out.Close()); err != nil {
		return fmt.Errorf("%s: %w", r.name, err)
	}
	if err := r.check(unchecked); err != nil {
		return err
	}
	return os.Rename(unchecked, path)
}

// check hashes the documents, and not the file, whose bytes depend on the compressor.
func (r recipe) check(path string) error {
	c, err := corpus.Load(path)
	if err != nil {
		return err
	}
	if got := fmt.Sprintf("%x", sha256.Sum256(c.Text)); got != r.hash {
		return fmt.Errorf("%q is not the published %s: its %d documents hash to %s, not %s", path, r.name, len(c.Docs), got, r.hash)
	}
	return nil
}
