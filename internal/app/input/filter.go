package input

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"
)

// A filter chooses among the entries of a folder, an archive or a list by the globs of --glob and
// --exclude. An exclusion always wins. Globs and names are compared with their accents composed, since
// macOS decomposes those in file names and keyboards do not.
type filter struct{ include, exclude []string }

// A place is the path of an entry, as globs see it: root is the folder or archive that the user named, with
// a final '/', and rel the path below that.
type place struct{ root, rel string }

// newFilter checks the globs. One of globs that starts with '!' excludes.
func newFilter(globs, excludes []string) (filter, error) {
	var f filter
	for i, glob := range slices.Concat(globs, excludes) {
		list := &f.exclude
		if i < len(globs) {
			var negated bool
			if glob, negated = strings.CutPrefix(glob, "!"); !negated {
				list = &f.include
			}
		}
		if !doublestar.ValidatePattern(glob) {
			return f, fmt.Errorf("%q is not a valid glob", glob)
		}
		*list = append(*list, norm.NFC.String(glob))
	}
	return f, nil
}

// choose reports whether to open a file, and notes in src whether a glob asks for all of it. If none does, an
// archive is still opened, since one may ask for its members.
func (f filter) choose(src *source) bool {
	src.included = src.included || len(f.include) > 0 && f.includes(src.place)
	src.membersOnly = len(f.include) > 0 && !src.included
	if hasArchiveName(src.name) {
		return !f.excludes(src.place, false) && !f.excludes(src.place, true)
	}
	return !src.membersOnly && !f.excludes(src.place, false)
}

func (f filter) excludes(p place, folder bool) bool {
	return slices.ContainsFunc(f.exclude, func(glob string) bool { return p.matches(glob, folder) })
}

// excludesFolderOf reports whether a folder above p is excluded, for entries that no walk has led to.
func (f filter) excludesFolderOf(p place) bool { return slices.ContainsFunc(f.exclude, p.isBelow) }

// includes reports whether a glob asks for a file. One that ends in '/' asks for every file below the
// folders that it matches.
func (f filter) includes(p place) bool {
	return slices.ContainsFunc(f.include, func(glob string) bool {
		if strings.HasSuffix(glob, "/") {
			return p.isBelow(glob)
		}
		return p.matches(glob, false)
	})
}

// isBelow reports whether glob matches a folder between the root and p.
func (p place) isBelow(glob string) bool {
	for i, c := range []byte(p.rel) {
		if c == '/' && (place{p.root, p.rel[:i]}).matches(glob, true) {
			return true
		}
	}
	return false
}

// matches reports whether glob matches the entry at p. A glob that ends in '/' matches only folders. One
// with no other '/' is matched against the entry's name, and any other against rel. It may spell out root
// at its start, but its wildcards never match a part of root.
func (p place) matches(glob string, folder bool) bool {
	glob, foldersOnly := strings.CutSuffix(glob, "/")
	switch {
	case foldersOnly && !folder:
		return false
	case !strings.Contains(glob, "/"):
		return doublestar.MatchUnvalidated(glob, norm.NFC.String(path.Base(p.rel)))
	}
	glob, rel := strings.TrimPrefix(glob, "./"), norm.NFC.String(p.rel)
	below, rooted := strings.CutPrefix(glob, strings.TrimPrefix(norm.NFC.String(p.root), "./"))
	return rooted && doublestar.MatchUnvalidated(below, rel) || doublestar.MatchUnvalidated(strings.TrimPrefix(glob, "/"), rel)
}
