package container

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// The causes for which a file is refused. Each completes "the file is".
var (
	ErrNotRegular = errors.New("not a regular file")
	ErrEmpty      = fmt.Errorf("empty, so %w", ErrForeign)
	ErrForeign    = errors.New("not a wavetop index")
	ErrNewer      = errors.New("from a newer version of wavetop")
	ErrTruncated  = error(truncatedError{})
	ErrDamaged    = errors.New("damaged")
)

// A truncatedError matches ErrDamaged in errors.Is, but has a message of its own.
type truncatedError struct{}

func (truncatedError) Error() string { return "cut short" }
func (truncatedError) Unwrap() error { return ErrDamaged }

func damaged(problem string) error { return fmt.Errorf("%w: %s", ErrDamaged, problem) }

// refusal returns the error `"path" is cause`.
func refusal(path string, cause error) error { return fmt.Errorf("%q is %w", path, cause) }

func unreadable(err error) error { return fmt.Errorf("not readable: %w", systemCause(err)) }

// systemCause drops the operation and the paths from an error of package os. Our
// sentences name the file themselves, and a temporary name would only confuse.
func systemCause(err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		return pathErr.Err
	}
	var linkErr *os.LinkError
	if errors.As(err, &linkErr) {
		return linkErr.Err
	}
	return err
}

// requireRegular returns nil for a regular file, and otherwise an error that says what it is.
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
