package corpus

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/process"
	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/input"
)

// inDataFolder reads a file in the corpora folder of WAVETOP_DATA.
func inDataFolder(name string) source {
	return func(add func([]byte)) error {
		data := os.Getenv("WAVETOP_DATA")
		if data == "" {
			return fmt.Errorf("set WAVETOP_DATA to a folder that holds corpora/%s, which go run ./bench/collections makes", name)
		}
		return file(filepath.Join(data, "corpora", name))(add)
	}
}

// file reads a folder or a file of any kind.
func file(path string) source {
	if strings.HasSuffix(path, ".tar.gz") {
		return tarball(path)
	}
	return documents(path)
}

// documents reads a folder or a file as the wavetop command does, with one exception. A plain text file
// would be a single document, which leaves nothing to rank, so each of its lines is one.
func documents(path string) source {
	return func(add func([]byte)) error {
		opts := input.Options{Warn: func(message string) { log.Print(escape.Page(message)) }}
		return input.Read(context.Background(), []string{path}, opts, func(doc input.Document) error {
			if doc.Name != filepath.ToSlash(path) {
				add(doc.Text)
				return nil
			}
			for line := range bytes.Lines(doc.Text) {
				add(bytes.TrimRight(line, "\r\n"))
			}
			return nil
		})
	}
}

// tarball reads the files in a .tar.gz, in the order of their names.
func tarball(path string) source {
	return func(add func([]byte)) error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		unpacked, err := gzip.NewReader(file)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		return readTar(unpacked, add)
	}
}

func readTar(in io.Reader, add func([]byte)) error {
	files := map[string][]byte{}
	for archive := tar.NewReader(in); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if files[header.Name], err = io.ReadAll(archive); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		add(files[name])
	}
	return nil
}

// goSource reads the .go files of the installed Go toolchain.
func goSource(add func([]byte)) error {
	goroot, err := process.Line("go", "env", "GOROOT")
	if err != nil {
		return fmt.Errorf("finding Go's source: %w", err)
	}
	root := os.DirFS(filepath.Join(goroot, "src"))
	return fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !strings.HasSuffix(path, ".go") {
			return err
		}
		text, err := fs.ReadFile(root, path)
		add(text)
		return err
	})
}
