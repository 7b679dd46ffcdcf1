//go:build unix && !aix

package container

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// lockName is the file that writers lock in a folder. It is not the target itself, which
// may not exist, and which a script may hold locked around the writer.
const lockName = temporaryPrefix + "lock" + temporarySuffix

// lockFolder waits until no other writer is about to rename a file in folder. The system holds the
// lock, so it ends with its process, and a file that a kill leaves behind hinders nobody.
func lockFolder(ctx context.Context, folder string) (unlock func(), err error) {
	const patience = time.Minute // a writer needs the lock for a moment, so by then it has been stopped
	path, start := folder+"/"+lockName, time.Now()
	for {
		if unlock, err = tryLock(path); err == nil {
			return unlock, nil
		}
		if errors.Is(err, fs.ErrPermission) && time.Since(start) < time.Second {
			err = errLocked // another user has just made the file, and is about to share it
		}
		if !errors.Is(err, errLocked) || time.Since(start) > patience {
			return nil, fmt.Errorf("%s in its folder cannot be locked: %w", lockName, systemCause(err))
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(time.Millisecond):
		}
	}
}

var errLocked = errors.New("another writer holds it")

func tryLock(path string) (unlock func(), err error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		_ = file.Chmod(0o666) // for the folder's other users, where the file system has permissions
	} else if errors.Is(err, fs.ErrExist) {
		if file, err = os.OpenFile(path, os.O_RDWR|unix.O_NOFOLLOW, 0); errors.Is(err, fs.ErrNotExist) {
			err = errLocked
		}
	}
	if err != nil {
		return nil, err
	}
	// Any other error is that of a file system without locks, where the writer has to go on without.
	err = unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB)
	if errors.Is(err, unix.EWOULDBLOCK) || errors.Is(err, unix.EINTR) || !isAt(file, path) {
		_ = file.Close()
		return nil, errLocked
	}
	return func() {
		_ = os.Remove(path) // while it is locked, so that whoever gets the lock next finds it gone
		_ = file.Close()
	}, nil
}

// isAt reports whether path still leads to file.
func isAt(file *os.File, path string) bool {
	held, err := file.Stat()
	current, err2 := os.Lstat(path)
	return err == nil && err2 == nil && os.SameFile(held, current)
}
