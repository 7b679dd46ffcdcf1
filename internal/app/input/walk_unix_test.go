//go:build linux || darwin

package input

import (
	"context"
	"errors"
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

func TestParentOfALink(t *testing.T) {
	create(t, "d/a", "near", "far/d/a", "far", "far/in/b", "")
	must(t, os.Symlink("far/in", "link"))
	collect(t, Options{}, defaultLimits, "link/../d").want(t, "far/d/a=far")
}

func TestNamedPipe(t *testing.T) {
	create(t)
	must(t, syscall.Mkfifo("pipe", 0o644))
	must(t, syscall.Mkfifo("idle", 0o644))
	go func() { _ = os.WriteFile("pipe", []byte("text"), 0o644) }()
	collect(t, Options{}, defaultLimits, "pipe").want(t, "pipe=text")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Read(ctx, []string{"idle"}, Options{}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("waiting for a writer ended with %v", err)
	}
}
