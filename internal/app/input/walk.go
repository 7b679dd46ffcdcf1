package input

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/wavetop/wavetop/internal/store/container"
)

var versionControl = []string{".git", ".hg", ".svn", ".bzr", ".jj", "_darcs", ".pijul"}

// cleanable returns a path to dir that names can be joined to. Joining cleans, and so would take
// "link/.." for the folder that holds the link.
func cleanable(dir string) string {
	if clean := filepath.Clean(dir); clean == dir || sameFile(clean, dir) {
		return dir
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		return resolved
	}
	return dir
}

// walk reads the folder dir, whose path below the named folder is inside, in the order of its names.
func (r *reader) walk(dir, inside string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return r.settle(&source{name: dir, walked: inside != ""}, unreadable{err})
	}
	for _, entry := range entries {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		if err := r.visit(filepath.Join(dir, entry.Name()), path.Join(inside, entry.Name()), entry); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) visit(file, inside string, entry fs.DirEntry) error {
	kind := entry.Type()
	switch {
	case !r.Raw && slices.Contains(versionControl, entry.Name()):
		r.report.add(skippedVersionControl, file)
		return nil
	case !r.filter.admits(inside, filepath.ToSlash(file), kind.IsDir()):
		r.report.add(skippedByFilter, file)
		return nil
	case kind.IsDir():
		return r.walk(file, inside)
	case kind&fs.ModeSymlink != 0:
		target, err := os.Stat(file)
		if err != nil {
			r.report.add(skippedUnreadable, fmt.Sprintf("%s: %v", file, cause(err)))
			return nil
		}
		kind = target.Mode().Type()
	}
	switch {
	case kind.IsDir(): // links to folders are not followed, so there are no loops
		r.report.add(skippedFolderLink, file)
	case !kind.IsRegular():
		r.report.add(skippedSpecial, file)
	case r.isOutput(file), container.IsTemporary(entry.Name()):
		r.report.add(skippedOutput, file)
	default:
		return r.readFile(file, true)
	}
	return nil
}

// isOutput compares names first, which spares a system call for nearly every file.
func (r *reader) isOutput(file string) bool {
	return r.Output != "" && filepath.Base(file) == filepath.Base(r.Output) && sameFile(file, r.Output)
}

func sameFile(one, other string) bool {
	a, errA := os.Stat(one)
	b, errB := os.Stat(other)
	return errA == nil && errB == nil && os.SameFile(a, b)
}
