package container

import (
	"os"

	"golang.org/x/sys/unix"
)

const aclAttribute = "system.posix_acl_access"

// copyACL gives file the access control list of the one at path, if that has any.
func copyACL(file *os.File, path string) {
	const longest = 64 << 10 // of any attribute
	acl := make([]byte, longest)
	if n, err := unix.Getxattr(path, aclAttribute, acl); err == nil {
		_ = unix.Fsetxattr(int(file.Fd()), aclAttribute, acl[:n], 0)
	}
}
