// Package corpus loads the collections that benchmarks run on, and draws their patterns.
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

// End follows each document in a Collection's text.
const End = 1

// A Collection is documents in the form that the C++ peers can hold too: none is
// empty, and their bytes 0 and 1 have become spaces.
type Collection struct {
	Name string
	Text []byte          // each document followed by End
	Docs []topk.Document // unnamed, and pointing into Text
}

// Standard names the collections of the race.
var Standard = []string{"proteins", "games", "pages", "gosrc"}

// A source calls add with each document.
type source func(add func(text []byte)) error

var sources = map[string]source{
	"proteins": shared("proteins.fasta.gz", documents),
	"games":    shared("games.tar.gz", tarball),
	"pages":    shared("pages.tar.gz", tarball),
	"chinese":  shared("chinese.jsonl.gz", documents),
	"gosrc":    goSource,
	"dna":      dna,
	"huge":     tenHuge,
	"tiny":     millionTiny,
}

// Names lists the collections that Load knows by name.
func Names() string { return strings.Join(slices.Sorted(maps.Keys(sources)), ", ") }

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
		read = documents(name)
	}
	return collect(filepath.Base(name), read)
}

// Sample returns evenly spaced documents of about size bytes in all, or c if it is no larger.
func (c *Collection) Sample(size int) (*Collection, error) {
	if len(c.Text) <= size {
		return c, nil
	}
	return collect(c.Name, func(add func([]byte)) error {
		const fewest = 16 // longer documents are cut, so that some are left to rank
		for i := 0; i < len(c.Docs); i += min(len(c.Text)/size, max(1, len(c.Docs)/fewest)) {
			add(c.Docs[i].Text[:min(len(c.Docs[i].Text), size/fewest)])
		}
		return nil
	})
}

func collect(name string, read source) (*Collection, error) {
	c := &Collection{Name: name}
	err := read(func(text []byte) {
		for _, b := range text {
			if b <= End {
				b = ' '
			}
			c.Text = append(c.Text, b)
		}
		if len(text) > 0 {
			c.Text = append(c.Text, End)
		}
	})
	if err != nil {
		return nil, err
	}
	if len(c.Text) == 0 {
		return nil, fmt.Errorf("%q holds no text", name)
	}
	c.Text = bytes.Clone(c.Text) // without spare capacity, which would count as memory in use
	for text := range bytes.SplitSeq(c.Text[:len(c.Text)-1], []byte{End}) {
		c.Docs = append(c.Docs, topk.Document{Text: text})
	}
	return c, nil
}

// BitsPerCharacter divides a size in bytes by the length of the text.
func (c *Collection) BitsPerCharacter(size int) float64 {
	return 8 * float64(size) / float64(len(c.Text))
}
