package profile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// maxBytes is some fifty times the largest profile that can be written.
const maxBytes = 64 << 10

// Read parses the file at path. Its errors do not repeat the path.
func Read(path string) (Profile, error) {
	text, err := readSmall(path)
	var system *fs.PathError
	if errors.As(err, &system) {
		err = system.Err
	}
	if err != nil {
		return Profile{}, err
	}
	return Parse(text)
}

// IsAt reports whether the file at path is meant as a profile, even a broken or a newer one.
func IsAt(path string) bool {
	text, _ := readSmall(path)
	text = bytes.TrimSpace(withoutBOM(text))
	return bytes.HasPrefix(text, []byte("{")) && bytes.Contains(text, []byte(`"wavetop_profile"`))
}

// readSmall reads a regular file of at most maxBytes. It checks the kind and the size first,
// and reads no more than that size: a pipe, a device or some files under /proc would block.
func readSmall(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() == 0:
		return nil, errors.New("it is empty")
	case info.Size() > maxBytes:
		return nil, fmt.Errorf("it has %d bytes, and a profile has at most %d", info.Size(), maxBytes)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	// The path may have been replaced since, by a profile of another size.
	if info, err = file.Stat(); err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(file, min(info.Size(), maxBytes)))
}
