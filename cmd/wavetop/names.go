package main

import (
	"fmt"
	"strings"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/text/normal"
)

// named is an index or a collection.
type named interface {
	Documents() int
	Name(doc int) string
}

// A nameForm is a way to match a name that the user gave with a stored one: each is rewritten, and then they must be equal.
type nameForm struct{ given, stored func(string) string }

var (
	exactName    = nameForm{unchanged, unchanged}
	printedName  = nameForm{unchanged, escape.Field} // as ls and top print it
	composedName = nameForm{composed, composed}      // macOS decomposes the accents in file names, and keyboards compose them
	pathName     = nameForm{withoutDot, withoutDot}  // find prints ./a, where a walk of the folder gives a
)

func unchanged(name string) string  { return name }
func withoutDot(name string) string { return strings.TrimPrefix(name, "./") }
func composed(name string) string   { return string(normal.Accents.Append(nil, []byte(name))) }

// documentsNamed returns the documents that have each of names, in the first of the forms that
// any has, or an error if one has none.
func documentsNamed(all named, names []string, forms ...nameForm) ([][]int, error) {
	docs := make([][]int, len(names))
	for _, form := range forms {
		wanted := map[string][]int{} // the places in names of those that have no document yet
		for i, name := range names {
			if docs[i] == nil {
				wanted[form.given(name)] = append(wanted[form.given(name)], i)
			}
		}
		for doc := 0; len(wanted) > 0 && doc < all.Documents(); doc++ {
			for _, i := range wanted[form.stored(all.Name(doc))] {
				docs[i] = append(docs[i], doc)
			}
		}
	}
	for i, name := range names {
		if docs[i] == nil {
			return nil, noSuchName(all, name)
		}
	}
	return docs, nil
}

func noSuchName(all named, name string) error {
	for doc := range all.Documents() {
		if near := all.Name(doc); strings.Contains(near, name) {
			return fmt.Errorf("no document is named %q; did you mean %q?", name, near)
		}
	}
	return fmt.Errorf("no document is named %q", name)
}
