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

// walk reads the entries of dir in the order of their names. rel is the path of dir below the folder that
// the user named, and "" for that folder itself.
func (r *reader) walk(dir, rel string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return r.skipOrFail(&source{name: dir, inFolder: rel != ""}, unreadable{err})
	}
	for _, entry := range entries {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		if err := r.visit(filepath.Join(dir, entry.Name()), path.Join(rel, entry.Name()), entry); err != nil {
			return err
		}
	}
	return nil
}

// visit reads one entry of a folder, or reports why it is skipped.
func (r *reader) visit(file, rel string, entry fs.DirEntry) error {
	kind := entry.Type()
	switch {
	case !r.Raw && slices.Contains(versionControl, entry.Name()):
		r.report.add(skippedVersionControl, file)
		return nil
	case !r.filter.admits(rel, filepath.ToSlash(file), kind.IsDir()):
		r.report.add(skippedByFilter, file)
		return nil
	case kind.IsDir():
		return r.walk(file, rel)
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
	case r.isOutput(file), container.IsTemporary(entry.Name()):
		r.report.add(skippedOutput, file)
	default:
		return r.readFile(file, true)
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
