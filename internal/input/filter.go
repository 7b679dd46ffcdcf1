package input

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// A filter chooses among the entries of a folder.
type filter struct{ include, exclude []string }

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

// admits judges an entry by its path inside the named folder and by its full path.
func (f filter) admits(inside, full string, folder bool) bool {
	matches := func(glob string) bool {
		glob, foldersOnly := strings.CutSuffix(glob, "/")
		switch {
		case foldersOnly && !folder:
			return false
		case !strings.Contains(glob, "/"):
			return doublestar.MatchUnvalidated(glob, path.Base(inside))
		}
		glob = strings.TrimPrefix(glob, "./")
		return doublestar.MatchUnvalidated(strings.TrimPrefix(glob, "/"), inside) || doublestar.MatchUnvalidated(glob, full)
	}
	if slices.ContainsFunc(f.exclude, matches) {
		return false
	}
	return folder || len(f.include) == 0 || slices.ContainsFunc(f.include, matches)
}
