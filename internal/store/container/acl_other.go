//go:build !linux

package container

import "os"

func copyACL(*os.File, string) {}
