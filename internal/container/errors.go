package container

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// refusal makes a sentence of a cause that completes "the file is".
func refusal(path string, cause error) error { return fmt.Errorf("%q is %w", path, cause) }

func unreadable(err error) error { return fmt.Errorf("not readable: %w", systemCause(err)) }

// systemCause drops the operation and the paths from an error of package os. Our
// sentences name the file themselves, and a temporary name would only confuse.
func systemCause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// requireRegular says what info is instead, unless it is a regular file.
func requireRegular(info fs.FileInfo) error {
	kind := "a device or socket"
	switch mode := info.Mode(); {
	case mode.IsRegular():
		return nil
	case mode.IsDir():
		kind = "a folder"
	case mode&fs.ModeNamedPipe != 0:
		kind = "a pipe"
	}
	return fmt.Errorf("%s, %w", kind, ErrNotRegular)
}
