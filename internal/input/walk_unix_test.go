//go:build linux || darwin

package input

import (
	"os"
	"syscall"
	"testing"
)

func TestLinksAndPipesDoNotHang(t *testing.T) {
	create(t, "a", "text")
	must(t, syscall.Mkfifo("pipe", 0o644))
	for link, target := range map[string]string{"b": "a", "up": ".", "self": "self", "gone": "nowhere", "topipe": "pipe"} {
		must(t, os.Symlink(target, link))
	}
	collect(t, Options{}, defaultLimits, ".").want(t, "a=text", "b=text").
		says(t, "2 unreadable paths", "2 pipes, sockets or devices", "1 link to a folder (up)")
}
