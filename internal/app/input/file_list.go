package input

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
)

// loadList returns the paths in the file of Options.FilesFrom.
func (r *reader) loadList() (paths []string, err error) {
	name, open := r.FilesFrom, func() (io.ReadCloser, error) { return os.Open(r.FilesFrom) }
	if name == Stdin {
		name, open = stdinName, r.openStdin
	}
	err = r.withPipe(open, func(in io.Reader) error {
		s, err := peek(in, r.head)
		if err != nil {
			return err
		}
		list, err := r.readAll(nil, s, "the list")
		paths = splitList(list)
		return err
	})
	return paths, inFile(name, err)
}

// splitList cuts a list of paths at its zero bytes, or if it has none, at its line ends. It drops empty and
// repeated paths.
func splitList(list []byte) (paths []string) {
	// Only a byte-order mark tells UTF-16 from names that end in zero bytes.
	enc, mark := sniffEncoding(list, Encoding{name: "utf-8"})
	if list = list[mark:]; enc.codec != nil {
		list, _ = enc.codec.NewDecoder().Bytes(list) // bad units are replaced
	}
	isEnd := func(c rune) bool { return c == '\n' || c == '\r' }
	if isBinary(list) {
		isEnd = func(c rune) bool { return c == 0 }
		list = bytes.TrimSuffix(list, []byte("\x00\n"))
	}
	seen := map[string]bool{}
	for name := range strings.FieldsFuncSeq(string(list), isEnd) {
		if !seen[name] {
			seen[name], paths = true, append(paths, name)
		}
	}
	return paths
}

// readListed reads the paths of a list as the entries of a folder are read. A folder is walked only if
// nothing in it is listed, since find lists both folders and their files.
func (r *reader) readListed(paths []string) error {
	hasEntries := map[string]bool{}
	for _, file := range paths {
		for dir := filepath.Dir(filepath.Clean(file)); !hasEntries[dir]; dir = filepath.Dir(dir) {
			hasEntries[dir] = true
		}
	}
	for _, file := range paths {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		info, err := os.Stat(file)
		if err != nil && strings.HasPrefix(file, `"`) { // without -z, git quotes names that are not ASCII
			if unquoted, bad := strconv.Unquote(file); bad == nil {
				file = unquoted
				info, err = os.Stat(file)
			}
		}
		var at place
		if at.rel = path.Clean(filepath.ToSlash(file)); path.IsAbs(at.rel) {
			at = place{"/", at.rel[1:]}
		}
		switch {
		case r.filter.excludesFolderOf(at):
			r.report.add(skippedByFilter, file)
		case err != nil:
			r.report.add(skippedUnreadable, fmt.Sprintf("%s: %v", file, withoutPath(err)))
		case info.IsDir() && hasEntries[filepath.Clean(file)] && len(paths) > 1:
		default:
			if err := r.visit(file, at, info.Mode().Type()); err != nil {
				return err
			}
		}
	}
	return nil
}
