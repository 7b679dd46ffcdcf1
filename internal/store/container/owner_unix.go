//go:build unix

package container

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives file the owner and the group of old. Only root may give a file away, but any
// member of the group may keep that.
func copyOwner(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}
