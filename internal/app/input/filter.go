package input

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// A filter chooses among the entries of a folder by the globs of --glob and --exclude.
type filter struct{ include, exclude []string }

// newFilter checks the globs. One of globs that starts with '!' excludes.
func newFilter(globs, excludes []string) (filter, error) {
	f := filter{exclude: slices.Clone(excludes)}
	for _, glob := range globs {
		if negated, ok := strings.CutPrefix(glob, "!"); ok {
			f.exclude = append(f.exclude, negated)
		} else {
			f.include = append(f.include, glob)
		}
	}
	for _, glob := range slices.Concat(f.include, f.exclude) {
		if !doublestar.ValidatePattern(glob) {
			return f, fmt.Errorf("%q is not a valid glob", glob)
		}
	}
	return f, nil
}

// admits reports whether to read a file or enter a folder. rel is its path below the folder that the user
// named, and full its whole path, which ends in rel. An exclusion always wins. An including glob that ends
// in '/' admits every file below the folders that it matches.
func (f filter) admits(rel, full string, folder bool) bool {
	root := strings.TrimSuffix(full, rel)
	if slices.ContainsFunc(f.exclude, func(glob string) bool { return matches(glob, root, rel, folder) }) {
		return false
	}
	return folder || len(f.include) == 0 || slices.ContainsFunc(f.include, func(glob string) bool {
		if !strings.HasSuffix(glob, "/") {
			return matches(glob, root, rel, false)
		}
		for above := path.Dir(rel); above != "."; above = path.Dir(above) {
			if matches(glob, root, above, true) {
				return true
			}
		}
		return false
	})
}

// matches reports whether glob matches the entry at rel, below the named folder root. A glob that ends in
// '/' matches only folders. One with no other '/' is matched against the entry's name, and any other
// against rel. It may spell out root at its start, but its wildcards never match a part of root.
func matches(glob, root, rel string, folder bool) bool {
	glob, foldersOnly := strings.CutSuffix(glob, "/")
	switch {
	case foldersOnly && !folder:
		return false
	case !strings.Contains(glob, "/"):
		return doublestar.MatchUnvalidated(glob, path.Base(rel))
	}
	glob = strings.TrimPrefix(glob, "./")
	below, rooted := strings.CutPrefix(glob, root)
	return rooted && doublestar.MatchUnvalidated(below, rel) || doublestar.MatchUnvalidated(strings.TrimPrefix(glob, "/"), rel)
}
