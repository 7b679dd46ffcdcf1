package input

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/internal/store/container"
)

// versionControl lists the folders that are skipped, unless Raw is set.
var versionControl = []string{".git", ".hg", ".svn", ".bzr", ".jj", "_darcs", ".pijul"}

// joinable returns a path to dir that is safe to pass to filepath.Join. Join cleans "link/.." to the
// folder that holds the link, whereas the system goes to the parent of the link's target. In such a case
// the links are resolved first.
func joinable(dir string) string {
	if clean := filepath.Clean(dir); clean == dir || sameFile(clean, dir) {
		return dir
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		return resolved
	}
	return dir
}

// versionControlIn returns the start of a path up to its first version-control folder, or "".
func versionControlIn(path string) string {
	end := 0
	for name := range strings.SplitSeq(path, "/") {
		if end += len(name); slices.Contains(versionControl, name) {
			return path[:end]
		}
		end++
	}
	return ""
}

// walk reads the entries of dir in the order of their names.
func (r *reader) walk(dir string, at place) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return r.skipOrFail(&source{name: dir, inFolder: at.rel != ""}, unreadable{err})
	}
	for _, entry := range entries {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		if err := r.visit(filepath.Join(dir, entry.Name()), place{at.root, path.Join(at.rel, entry.Name())}, entry.Type()); err != nil {
			return err
		}
	}
	return nil
}

// visit reads one entry of a folder or a list, or reports why it is skipped.
func (r *reader) visit(file string, at place, kind fs.FileMode) error {
	src := &source{name: filepath.ToSlash(file), inFolder: true, optional: true, head: r.head, place: at}
	switch {
	case !r.Raw && slices.Contains(versionControl, filepath.Base(file)):
		r.report.add(skippedVersionControl, file)
		return nil
	case kind.IsDir() && !r.filter.excludes(at, true):
		return r.walk(file, at)
	case kind.IsDir() || !r.filter.choose(src) || r.Raw && src.membersOnly:
		r.report.add(skippedByFilter, file)
		return nil
	case kind&fs.ModeSymlink != 0:
		target, err := os.Stat(file)
		if err != nil {
			r.report.add(skippedUnreadable, fmt.Sprintf("%s: %v", file, withoutPath(err)))
			return nil
		}
		kind = target.Mode().Type()
	}
	switch {
	case kind.IsDir(): // links to folders are not followed, so there are no loops
		r.report.add(skippedFolderLink, file)
	case !kind.IsRegular():
		r.report.add(skippedSpecial, file)
	case r.isOutput(file), container.IsTemporary(filepath.Base(file)):
		r.report.add(skippedOutput, file)
	default:
		return r.readRegular(file, src)
	}
	return nil
}

// isOutput reports whether file is Options.Output. It compares names first, which spares a system call for
// nearly every file.
func (r *reader) isOutput(file string) bool {
	return r.Output != "" && filepath.Base(file) == filepath.Base(r.Output) && sameFile(file, r.Output)
}

func sameFile(one, other string) bool {
	a, errA := os.Stat(one)
	b, errB := os.Stat(other)
	return errA == nil && errB == nil && os.SameFile(a, b)
}
