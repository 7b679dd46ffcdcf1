package corpus

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// shared reads a compressed file from the corpora folder of WAVETOP_DATA.
func shared(name string, parse func(io.Reader, func([]byte)) error) source {
	return func(add func([]byte)) error {
		data := os.Getenv("WAVETOP_DATA")
		if data == "" {
			return fmt.Errorf("set WAVETOP_DATA to a folder that holds corpora/%s", name)
		}
		file, err := os.Open(filepath.Join(data, "corpora", name))
		if err != nil {
			return err
		}
		defer file.Close()
		unpacked, err := gzip.NewReader(file)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return parse(unpacked, add)
	}
}

func readFASTA(in io.Reader, add func([]byte)) error {
	data, err := io.ReadAll(io.MultiReader(strings.NewReader("\n"), in))
	for _, record := range bytes.Split(data, []byte("\n>"))[1:] {
		_, lines, _ := bytes.Cut(record, []byte("\n"))
		add(slices.DeleteFunc(lines, func(b byte) bool { return b == '\n' || b == '\r' }))
	}
	return err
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

func readJSONLines(in io.Reader, add func([]byte)) error {
	for lines := json.NewDecoder(in); lines.More(); {
		var line struct{ Text string }
		if err := lines.Decode(&line); err != nil {
			return err
		}
		add([]byte(line.Text))
	}
	return nil
}

func folder(root, suffix string) source {
	return func(add func([]byte)) error {
		return fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.Type().IsRegular() || !strings.HasSuffix(path, suffix) {
				return err
			}
			text, err := os.ReadFile(filepath.Join(root, path))
			add(text)
			return err
		})
	}
}

func goSource(add func([]byte)) error {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return fmt.Errorf("finding Go's source: %w", err)
	}
	return folder(filepath.Join(string(bytes.TrimSpace(root)), "src"), ".go")(add)
}
