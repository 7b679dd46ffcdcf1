// Package corpus loads the collections that benchmarks run on, draws their patterns, and makes their
// suffix arrays and document arrays.
package corpus

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/topk"
)

// Terminator is the byte that follows each document in a Collection's text.
const Terminator = 1

// A Collection is documents in a form that the C++ peer can index too: none is empty, and the bytes 0 and
// 1, which it reserves, have become spaces.
type Collection struct {
	Name string
	Text []byte          // each document followed by Terminator
	Docs []topk.Document // unnamed, and pointing into Text
}

// Standard names the collections on which the docs' main figures are measured.
var Standard = []string{"proteins", "games", "pages", "gosrc"}

// Files names the file in the corpora folder of WAVETOP_DATA for each collection that bench/collections makes.
var Files = map[string]string{"proteins": "proteins.fasta.gz", "games": "games.tar.gz", "pages": "pages.tar.gz", "chinese": "chinese.jsonl.gz"}

// A source calls add with each document.
type source func(add func(text []byte)) error

// sources holds the collections that have a name.
var sources = map[string]source{
	"proteins": inDataFolder(Files["proteins"]),
	"games":    inDataFolder(Files["games"]),
	"pages":    inDataFolder(Files["pages"]),
	"chinese":  inDataFolder(Files["chinese"]),
	"gosrc":    goSource,
	"dna":      dna,
	"genomes":  genomes,
	"runs":     runs,
	"short":    shortDocuments,
	"huge":     hugeDocuments,
	"tiny":     tinyDocuments,
}

// Names lists the collections that Load knows by name.
func Names() string { return strings.Join(slices.Sorted(maps.Keys(sources)), ", ") }

// NeedsData reports whether a collection is read from WAVETOP_DATA.
func NeedsData(name string) bool { return Files[name] != "" }

// Check returns an error unless name is that of a collection, a folder or a file.
func Check(name string) error {
	if _, err := os.Stat(name); err != nil && sources[name] == nil {
		return fmt.Errorf("%q is not a folder, a file or one of %s", name, Names())
	}
	return nil
}

// Load returns a collection by name, or else the documents of a folder or of a
// file, which may be compressed: its FASTA, FASTQ or JSONL records, or else its lines.
func Load(name string) (*Collection, error) {
	if err := Check(name); err != nil {
		return nil, err
	}
	read, known := sources[name]
	if !known {
		read = file(name)
	}
	return collect(filepath.Base(name), read)
}

// Sample returns evenly spaced documents of about size bytes in all, or c if it is no larger.
func (c *Collection) Sample(size int) (*Collection, error) {
	if len(c.Text) <= size {
		return c, nil
	}
	return collect(c.Name, func(add func([]byte)) error {
		const minDocuments = 16 // longer documents are cut, so that some are left to rank
		for i := 0; i < len(c.Docs); i += min(len(c.Text)/size, max(1, len(c.Docs)/minDocuments)) {
			add(c.Docs[i].Text[:min(len(c.Docs[i].Text), size/minDocuments)])
		}
		return nil
	})
}

// collect makes a Collection of the documents of a source.
func collect(name string, read source) (*Collection, error) {
	c := &Collection{Name: name}
	err := read(func(text []byte) {
		for _, b := range text {
			if b <= Terminator {
				b = ' '
			}
			c.Text = append(c.Text, b)
		}
		if len(text) > 0 {
			c.Text = append(c.Text, Terminator)
		}
	})
	if err != nil {
		return nil, err
	}
	if len(c.Text) == 0 {
		return nil, fmt.Errorf("%q holds no text", name)
	}
	c.Text = bytes.Clone(c.Text) // without spare capacity, which would count as memory in use
	for text := range bytes.SplitSeq(c.Text[:len(c.Text)-1], []byte{Terminator}) {
		c.Docs = append(c.Docs, topk.Document{Text: text})
	}
	return c, nil
}

// Prefix returns the fewest first documents of c that have size bytes, terminators included, or all of
// them. It has at least one document, and shares its memory with c.
func (c *Collection) Prefix(size int) *Collection {
	docs, end := 0, 0
	for ; docs < len(c.Docs) && end < max(size, 1); docs++ {
		end += len(c.Docs[docs].Text) + 1
	}
	return &Collection{Name: c.Name, Text: c.Text[:end], Docs: c.Docs[:docs]}
}

// BitsPerCharacter converts a size in bytes to bits for each byte of the text.
func (c *Collection) BitsPerCharacter(size int) float64 {
	return 8 * float64(size) / float64(len(c.Text))
}
