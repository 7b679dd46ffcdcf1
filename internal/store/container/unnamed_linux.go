package container

import (
	"fmt"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// createUnnamed is the unnamedCreator of Linux.
func createUnnamed(folder string, perm fs.FileMode) (*os.File, error) {
	file, err := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, perm)
	if err != nil {
		return nil, err
	}
	// Without /proc the file could never be named, and all the work would be lost.
	if _, err := os.Stat(procPath(file)); err != nil {
		_ = file.Close()
		return nil, err
	}
	return file, nil
}

// giveName links a file from createUnnamed into the file system, at a path that must not exist.
func giveName(file *os.File, path string) error {
	return unix.Linkat(unix.AT_FDCWD, procPath(file), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}

func procPath(file *os.File) string { return fmt.Sprintf("/proc/self/fd/%d", file.Fd()) }
