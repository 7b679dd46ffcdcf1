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

// documentsNamed returns the documents that have each of names, or an error if one has none. A name is
// tried as it is, then in the escaped form that top prints, and then with its accents composed.
func documentsNamed(all named, names []string) ([][]int, error) {
	asIs := func(name string) string { return name }
	// macOS decomposes the accents in file names, and keyboards compose them.
	composed := func(name string) string { return string(normal.Accents.Append(nil, []byte(name))) }
	docs := make([][]int, len(names))
	for _, form := range []struct{ given, stored func(string) string }{{asIs, asIs}, {asIs, escape.Field}, {composed, composed}} {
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
