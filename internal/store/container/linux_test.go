//go:build linux

package container

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

func TestReaderOutlivesItsFile(t *testing.T) {
	path, old := tempPath(t), randomBytes(blockSize)
	save(t, path, old)
	f, err := Open(path, Options{SkipVerify: true})
	must(t, err)
	save(t, path, []byte("new"))
	if got, _ := f.Section("0"); f.mapping == nil || !bytes.Equal(got, old) {
		t.Error("the open file is not mapped, or has changed")
	}
	must(t, f.Close())
}

// What has no name while it is written cannot be left behind by a kill.
func TestUnfinishedFileHasNoName(t *testing.T) {
	path := tempPath(t)
	probe, err := unix.Open(filepath.Dir(path), unix.O_WRONLY|unix.O_TMPFILE, 0o600)
	if err != nil {
		t.Skip("no unnamed files here:", err)
	}
	must(t, unix.Close(probe))
	old := save(t, path)
	w, err := Create(t.Context(), path)
	must(t, err)
	defer w.Abort()
	must(t, w.addBytes("a", make([]byte, writeSize)))
	wantOnlyFile(t, path, old)
}

// A limit on file sizes fails a write part of the way, as a full disk does.
func TestFailedWriteSparesOldFile(t *testing.T) {
	overOldFile(t, func(t *testing.T, path string, old []byte, unnamed unnamedCreator) {
		var usual unix.Rlimit
		must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &usual))
		defer func() { must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &usual)) }()
		const end = writeSize + blockSize
		for _, limit := range []uint64{writeSize - 1, end - 1, end + 1} {
			must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: limit, Max: usual.Max}))
			w, err := create(t.Context(), path, unnamed)
			must(t, err)
			_ = w.addBytes("a", make([]byte, end-headerSize)) // Commit repeats its error
			wantError(t, w.Commit(), path, unix.EFBIG)
			wantOnlyFile(t, path, old)
		}
	})
}

func TestPermissions(t *testing.T) {
	defer unix.Umask(unix.Umask(0o027))
	path := tempPath(t)
	saveAndWant := func(want fs.FileMode) {
		save(t, path)
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode() != want {
			t.Errorf("mode %v, want %v", info.Mode(), want)
		}
	}
	saveAndWant(0o640)
	for _, kept := range []fs.FileMode{0o600, 0o664} {
		must(t, os.Chmod(path, kept))
		saveAndWant(kept)
	}
}

func TestUnwritableFolder(t *testing.T) {
	if os.Getuid() == 0 {
		t.Skip("root may write anywhere")
	}
	path := tempPath(t)
	must(t, os.Chmod(filepath.Dir(path), 0o500))
	_, err := Create(t.Context(), path)
	wantError(t, err, path, fs.ErrPermission)
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("real/inner", 0o700))
	must(t, os.Symlink("real/inner", "shortcut"))
	must(t, os.Symlink("../target", "shortcut/second"))
	must(t, os.Symlink("shortcut/second", "first"))
	for _, content := range []string{"the link dangles", "the target exists"} {
		want := save(t, "first", []byte(content))
		if got, err := os.ReadFile("real/target"); !bytes.Equal(got, want) {
			t.Errorf("%s: it was not written (error %v)", content, err)
		}
	}
	must(t, os.Symlink("loop", "loop"))
	_, err := Create(t.Context(), "loop")
	wantError(t, err, "loop", unix.ELOOP)
}

func TestPipeIsRefusedWithoutBlocking(t *testing.T) {
	path := tempPath(t)
	must(t, unix.Mkfifo(path, 0o600))
	_, err := Open(path, Options{})
	wantError(t, err, path, ErrNotRegular)
	_, err = Create(t.Context(), path)
	wantError(t, err, path, ErrNotRegular)
	if HasMagic(path) {
		t.Error("a pipe has the magic")
	}
}

func TestOwnerGroupAndACLAreKept(t *testing.T) {
	path := tempPath(t)
	save(t, path)
	if err := os.Chown(path, 1234, 5678); err != nil {
		t.Skip("files cannot be given away here:", err)
	}
	// The version, then a tag, permissions and an ID for the owner, user 77, the group, the mask and the others.
	const noID = "\xff\xff\xff\xff"
	acl := "\x02\x00\x00\x00" + "\x01\x00\x06\x00" + noID + "\x02\x00\x04\x00\x4d\x00\x00\x00" +
		"\x04\x00\x00\x00" + noID + "\x10\x00\x04\x00" + noID + "\x20\x00\x00\x00" + noID
	hasACL := unix.Setxattr(path, aclAttribute, []byte(acl), 0) == nil
	save(t, path, []byte("new"))
	var stat unix.Stat_t
	if must(t, unix.Stat(path, &stat)); stat.Uid != 1234 || stat.Gid != 5678 {
		t.Errorf("the file belongs to %d:%d", stat.Uid, stat.Gid)
	}
	got := make([]byte, len(acl))
	if _, err := unix.Getxattr(path, aclAttribute, got); hasACL && string(got) != acl {
		t.Errorf("the access control list is %q, with the error %v", got, err)
	}
}

func TestWriterWaitsForTheLockButNotForItsFile(t *testing.T) {
	path := tempPath(t)
	old := save(t, path)
	holder, err := os.Create(filepath.Join(filepath.Dir(path), lockName))
	must(t, err)
	must(t, unix.Flock(int(holder.Fd()), unix.LOCK_EX))
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	wantError(t, Replace(ctx, path, []byte("new")), path, context.DeadlineExceeded)
	f, err := Open(path, Options{}) // a reader does not wait
	must(t, err)
	must(t, f.Close())

	must(t, holder.Close()) // as a kill would, which leaves the file
	must(t, Replace(t.Context(), path, old))
	wantOnlyFile(t, path, old)
}

func TestFolderThatWasSwappedIsNotWrittenTo(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("folder", 0o700))
	w, err := Create(t.Context(), "folder/x")
	must(t, err)
	must(t, os.Rename("folder", "moved"))
	must(t, os.Mkdir("folder", 0o700))
	other := save(t, "folder/x", []byte("unrelated"))
	if w.Commit() == nil {
		t.Error("the commit succeeded")
	}
	wantOnlyFile(t, "folder/x", other)
}

// residentKiB returns how much of the mapping that starts with data is in the process's memory.
func residentKiB(t *testing.T, data []byte) (kib int) {
	maps, err := os.ReadFile("/proc/self/smaps")
	_, entry, found := strings.Cut(string(maps), fmt.Sprintf("%08x-", uintptr(unsafe.Pointer(&data[0]))))
	if _, entry, _ = strings.Cut(entry, "Rss:"); err != nil || !found {
		t.Skip("the system does not list the mapping")
	}
	_, err = fmt.Sscan(entry, &kib)
	must(t, err)
	return kib
}

func TestCopiedPagesAreReleasedAndStayReadable(t *testing.T) {
	path, data := tempPath(t), randomBytes(8*writeSize)
	save(t, path, data)
	f, err := Open(path, Options{})
	must(t, err)
	defer f.Close()
	w, err := Create(t.Context(), tempPath(t))
	must(t, err)
	defer w.Abort()
	w.ReleaseCopied(f)
	section, _ := f.Section("0")
	must(t, w.addBytes("mapped", section))
	must(t, w.addBytes("not mapped", data))
	if kib := residentKiB(t, f.mapping); kib > len(data)/2>>10 || !bytes.Equal(section, data) {
		t.Errorf("%d KiB are resident, or the bytes have changed", kib)
	}
}
