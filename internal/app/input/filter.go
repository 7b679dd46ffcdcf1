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

// admits judges an entry by its path inside the named folder, with which its full path ends.
func (f filter) admits(inside, full string, folder bool) bool {
	root := strings.TrimSuffix(full, inside)
	if slices.ContainsFunc(f.exclude, func(glob string) bool { return matches(glob, root, inside, folder) }) {
		return false
	}
	return folder || len(f.include) == 0 || slices.ContainsFunc(f.include, func(glob string) bool {
		if !strings.HasSuffix(glob, "/") {
			return matches(glob, root, inside, false)
		}
		for above := path.Dir(inside); above != "."; above = path.Dir(above) {
			if matches(glob, root, above, true) {
				return true
			}
		}
		return false
	})
}

// matches lets glob start with root, the named folder, but no wildcard reaches into that.
func matches(glob, root, inside string, folder bool) bool {
	glob, foldersOnly := strings.CutSuffix(glob, "/")
	switch {
	case foldersOnly && !folder:
		return false
	case !strings.Contains(glob, "/"):
		return doublestar.MatchUnvalidated(glob, path.Base(inside))
	}
	glob = strings.TrimPrefix(glob, "./")
	below, rooted := strings.CutPrefix(glob, root)
	return rooted && doublestar.MatchUnvalidated(below, inside) || doublestar.MatchUnvalidated(strings.TrimPrefix(glob, "/"), inside)
}
