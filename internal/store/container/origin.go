package container

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

// ErrChanged is the cause for which a Writer does not replace a file that it was based on.
var ErrChanged = errors.New("another writer has replaced it since it was read")

// An origin is where a container was read from, and what it held then. The header stands
// for the contents, since its checksums cover them all.
type origin struct {
	path   string // anchored
	header header
}

// BasedOn says that what w writes is made from f. If w is to replace the file that f was read
// from, Commit then fails with ErrChanged unless that still holds what f does. So of two
// programs that update one file, neither undoes the other's work.
func (w *Writer) BasedOn(f *File) { w.file.origins = append(w.file.origins, f.origin) }

// checkTarget returns ErrChanged if target is the file of o, and holds something else by now.
func (o origin) checkTarget(target string) error {
	source, err := os.Stat(o.path)
	if replaced, err2 := os.Stat(target); err != nil || err2 != nil || !os.SameFile(source, replaced) {
		return nil // what is not there cannot be lost
	}
	file, err := openRegular(target)
	if err != nil {
		return ErrChanged
	}
	defer file.Close()
	if h, err := readHeader(file); err != nil || h != o.header {
		return ErrChanged
	}
	return nil
}

// anchor returns a path that leads where path does now, whatever becomes of the working folder.
// If the process may not reach that folder from the root, it returns path.
func anchor(path string) string {
	if runtime.GOOS == "windows" { // which resolves ".." as filepath.Abs does
		if absolute, err := filepath.Abs(path); err == nil {
			return absolute
		}
	}
	folder, err := syscall.Getwd() // os.Getwd may answer with a symbolic link, which can change
	if err != nil || path == "" || filepath.IsAbs(path) {
		return path
	}
	anchored := folder + string(filepath.Separator) + path
	if _, err := os.Stat(folder); err != nil {
		return path
	}
	return anchored
}
