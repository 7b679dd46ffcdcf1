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
	"proteins": shared("proteins.fasta.gz", readFASTA),
	"games":    shared("games.tar.gz", readTar),
	"pages":    shared("pages.tar.gz", readTar),
	"chinese":  shared("chinese.jsonl.gz", readJSONLines),
	"gosrc":    goSource,
	"dna":      dna,
	"huge":     tenHuge,
	"tiny":     millionTiny,
}

// Names lists the collections that Load knows by name.
func Names() string { return strings.Join(slices.Sorted(maps.Keys(sources)), ", ") }

// Load returns a collection by name, or else that of the files in a folder.
func Load(name string) (*Collection, error) {
	read, known := sources[name]
	if !known {
		if info, err := os.Stat(name); err != nil || !info.IsDir() {
			return nil, fmt.Errorf("%q is neither a folder nor one of %s", name, Names())
		}
		read = folder(name, "")
	}
	c := &Collection{Name: filepath.Base(name)}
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
