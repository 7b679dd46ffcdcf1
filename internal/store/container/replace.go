package container

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	temporaryPrefix = ".wavetop-"
	temporarySuffix = ".tmp"
)

// IsTemporary reports whether a file's base name is that of a Writer's
// unfinished work, which a walk over a folder should leave out.
func IsTemporary(base string) bool {
	return strings.HasPrefix(base, temporaryPrefix) && strings.HasSuffix(base, temporarySuffix)
}

// A replacement is a new file that atomically takes its target's place when it is complete.
// Until then it has a temporary name in the same folder or, on Linux, no name at all.
type replacement struct {
	*os.File
	target, folder string
	folderInfo     fs.FileInfo // as it was at the start
	origins        []origin    // see Writer.BasedOn
	temporary      string      // its name before the rename
	named          bool        // whether it has that name yet
}

// An unnamedCreator makes a file in folder that vanishes with the process
// unless it is given a name, or fails if the system has no such files.
type unnamedCreator func(folder string, perm fs.FileMode) (*os.File, error)

// newReplacement creates the file that will replace path, with the permissions and the
// owner of the old file if there is one.
func newReplacement(path string, unnamed unnamedCreator) (*replacement, error) {
	perm := fs.FileMode(0o666) // less the umask
	old, err := os.Stat(path)
	if err == nil {
		if err := requireRegular(old); err != nil {
			return nil, fmt.Errorf("it is %w", err)
		}
		perm = old.Mode().Perm()
	} else if !errors.Is(err, fs.ErrNotExist) || path == "" {
		return nil, err
	}
	target, err := followLinks(anchor(path))
	if err != nil {
		return nil, err
	}
	// Not filepath.Join: it cleans the path, which gets ".." wrong after a symbolic link.
	folder, _ := filepath.Split(target)
	r := &replacement{target: target, folder: folder + ".", temporary: folder + temporaryPrefix + rand.Text() + temporarySuffix}
	if r.File, err = unnamed(r.folder, perm); err != nil {
		if r.File, err = os.OpenFile(r.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm); err != nil {
			return nil, fmt.Errorf("no file can be made in its folder: %w", systemCause(err))
		}
		r.named = true
	}
	if r.folderInfo, err = os.Stat(r.folder); err != nil {
		r.discard()
		return nil, err
	}
	if old != nil {
		_ = r.Chmod(perm) // undoes the umask, where the file system has permissions
		copyACL(r.File, target)
	}
	return r, nil
}

// Replace atomically replaces the file at path with data, as a Writer does with a container.
func Replace(ctx context.Context, path string, data []byte) error {
	r, err := newReplacement(path, createUnnamed)
	if err == nil {
		if _, err = r.Write(data); err == nil {
			err = r.commit(ctx)
		}
		if err == nil {
			return nil
		}
		r.discard()
	}
	return cannotWrite(path, err)
}

// followLinks returns the file that path leads to, which need not exist.
func followLinks(path string) (string, error) {
	const mostLinks = 255
	for range mostLinks {
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil //nolint:nilerr // a missing file ends the chain
		}
		next, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return "", errors.New("too many symbolic links")
}

// commit puts the file in its target's place, unless ctx is cancelled first.
func (r *replacement) commit(ctx context.Context) error {
	if err := r.Sync(); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if now, err := os.Stat(r.folder); err != nil || !os.SameFile(now, r.folderInfo) {
		return errors.New("its folder has been moved or removed")
	}
	if err := r.rename(ctx); err != nil {
		return err
	}
	syncFolder(r.folder)
	return nil
}

// rename takes the target's place, unless that has changed. No other writer comes between the two.
func (r *replacement) rename(ctx context.Context) error {
	unlock, err := lockFolder(ctx, r.folder)
	if err != nil {
		return err
	}
	defer unlock()
	for _, o := range r.origins {
		if err := o.checkTarget(r.target); err != nil {
			return err
		}
	}
	if !r.named {
		// Linking fails if the name exists, so an unnamed file too takes the temporary name first.
		if err := giveName(r.File, r.temporary); err != nil {
			return err
		}
		r.named = true
	}
	if old, err := os.Stat(r.target); err == nil {
		copyOwner(r.File, old) // last, since Linux may refuse to link a file of another owner
	}
	if err := r.Close(); err != nil {
		return err
	}
	return os.Rename(r.temporary, r.target)
}

// syncFolder makes the rename survive a power cut. Errors are ignored, since Windows and some
// file systems cannot sync a folder. The path then still holds a whole file, the old or the new.
func syncFolder(folder string) {
	if f, err := os.Open(folder); err == nil {
		_ = f.Sync()
		_ = f.Close()
	}
}

// discard removes the file. It follows another error, so it reports none.
func (r *replacement) discard() {
	_ = r.Close()
	if r.named {
		_ = os.Remove(r.temporary)
	}
}
