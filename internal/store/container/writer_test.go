package container

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func onlyNamedFiles(string, fs.FileMode) (*os.File, error) { return nil, errors.ErrUnsupported }

// overOldFile runs test with each kind of temporary file, on a path that holds a container.
func overOldFile(t *testing.T, test func(t *testing.T, path string, old []byte, unnamed unnamedCreator)) {
	t.Helper()
	for name, unnamed := range map[string]unnamedCreator{"default": createUnnamed, "named": onlyNamedFiles} {
		t.Run(name, func(t *testing.T) {
			path := tempPath(t)
			test(t, path, save(t, path, []byte("old")), unnamed)
		})
	}
}

// wantOnlyFile demands that path holds want, and that its folder has no other file.
func wantOnlyFile(t *testing.T, path string, want []byte) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	got, err := os.ReadFile(path)
	must(t, err)
	if len(entries) != 1 || !bytes.Equal(got, want) {
		t.Fatalf("the folder holds %v; the file is as expected: %t", entries, bytes.Equal(got, want))
	}
}

func TestCommitReplaces(t *testing.T) {
	overOldFile(t, func(t *testing.T, path string, _ []byte, unnamed unnamedCreator) {
		w, err := create(t.Context(), path, unnamed)
		must(t, err)
		must(t, w.addBytes("0", []byte("new")))
		must(t, w.Commit())
		w.Abort()
		wantError(t, w.addBytes("1", nil), path, errFinished)
		wantOnlyFile(t, path, save(t, tempPath(t), []byte("new")))
	})
}

func TestAbortLeavesNothing(t *testing.T) {
	overOldFile(t, func(t *testing.T, path string, old []byte, unnamed unnamedCreator) {
		w, err := create(t.Context(), path, unnamed)
		must(t, err)
		must(t, w.addBytes("a", make([]byte, writeSize)))
		entries, err := os.ReadDir(filepath.Dir(path))
		must(t, err)
		for _, entry := range entries {
			if IsTemporary(entry.Name()) == (entry.Name() == filepath.Base(path)) {
				t.Errorf("IsTemporary is wrong about %s", entry.Name())
			}
		}
		w.Abort()
		wantError(t, w.Commit(), path, errFinished)
		wantOnlyFile(t, path, old)
	})
}

func TestCancelLeavesNothing(t *testing.T) {
	overOldFile(t, func(t *testing.T, path string, old []byte, unnamed unnamedCreator) {
		for _, step := range []func(*Writer) error{
			func(w *Writer) error { return w.Add("a", make(numbers, writeSize/4)) },
			(*Writer).Commit,
		} {
			ctx, cancel := context.WithCancel(t.Context())
			w, err := create(ctx, path, unnamed)
			must(t, err)
			cancel()
			wantError(t, step(w), path, context.Canceled)
			wantOnlyFile(t, path, old)
		}
	})
}

func TestFailedRenameLeavesNothing(t *testing.T) {
	path := tempPath(t)
	w, err := Create(t.Context(), path)
	must(t, err)
	must(t, os.Mkdir(path, 0o700))
	if err := w.Commit(); err == nil || strings.Contains(err.Error(), temporaryPrefix) {
		t.Errorf("committing over a folder gave error %v", err)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestCreateFailsEarly(t *testing.T) {
	folder := t.TempDir()
	for path, cause := range map[string]error{
		folder: ErrNotRegular, filepath.Join(folder, "absent", "x"): fs.ErrNotExist, "": fs.ErrNotExist,
	} {
		_, err := Create(t.Context(), path)
		wantError(t, err, path, cause)
	}
}

func TestBadNamesPanic(t *testing.T) {
	w, err := Create(t.Context(), tempPath(t))
	must(t, err)
	defer w.Abort()
	longest := strings.Repeat("a", maxNameBytes)
	must(t, w.addBytes(longest, nil))
	for _, name := range []string{"", longest, longest + "a"} {
		wantPanic(t, func() { _ = w.addBytes(name, nil) })
	}
}

// addBytes adds a section of raw bytes. Unlike a stream's, its length need not be a multiple of 8.
func (w *Writer) addBytes(name string, data []byte) error {
	return w.add(name, func() error {
		_, err := w.body.Write(data)
		return err
	})
}
