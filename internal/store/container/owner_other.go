//go:build !unix

package container

import (
	"io/fs"
	"os"
)

func copyOwner(*os.File, fs.FileInfo) {}
