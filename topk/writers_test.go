package topk_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func skipWhereMappedFilesStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not replace a file that is mapped")
	}
}

func TestWritersAtOnceLoseNothing(t *testing.T) {
	skipWhereMappedFilesStay(t)
	const writers, rounds = 6, 5
	path := save(t, build(t, nil, topk.Options{}))
	add := func(more *topk.Index) error {
		all, err := topk.Open(path)
		if err != nil {
			return err
		}
		return errors.Join(topk.Merge(t.Context(), path, all, more), all.Close())
	}
	var group sync.WaitGroup
	for writer := range writers {
		more := build(t, documents(fmt.Sprint("writer", writer)), topk.Options{})
		group.Go(func() {
			for added := 0; added < rounds; {
				if err := add(more); err == nil {
					added++
				} else if !errors.Is(err, topk.ErrChanged) {
					t.Error(err)
					return
				}
			}
		})
	}
	group.Wait()
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 || open(t, path).Documents() != writers*rounds {
		t.Errorf("%d documents of %d are left, in %v", open(t, path).Documents(), writers*rounds, files)
	}
}

func TestNoRewriteUndoesAnother(t *testing.T) {
	skipWhereMappedFilesStay(t)
	path := save(t, build(t, documents("one", "two", "three"), topk.Options{}))
	link := tempPath(t)
	must(t, os.Symlink(path, link))
	t.Chdir(filepath.Dir(path))
	stale := open(t, filepath.Base(path))
	t.Chdir(t.TempDir())
	must(t, stale.Remove(t.Context(), path, []int{0}, topk.RemoveOptions{}))
	for name, err := range map[string]error{
		"Merge":   topk.Merge(t.Context(), link, build(t, nil, topk.Options{}), stale),
		"Remove":  stale.Remove(t.Context(), path, []int{1}, topk.RemoveOptions{}),
		"Compact": stale.Compact(t.Context(), path, topk.Options{}),
	} {
		if !errors.Is(err, topk.ErrChanged) {
			t.Errorf("%s = %v", name, err)
		}
	}
	newOracle(documents("two", "three"), [][]byte{{'o'}, {'e'}}).check(t, open(t, path))
	must(t, topk.Merge(t.Context(), tempPath(t), stale))
	must(t, stale.Save(path)) // which only overwrites
}

func TestBuilderKeepsToTheFolderItStartedIn(t *testing.T) {
	first, second := t.TempDir(), t.TempDir()
	t.Chdir(first)
	b, err := topk.NewBuilder(t.Context(), "x.wtop", topk.Options{})
	must(t, err)
	t.Chdir(second)
	must(t, os.WriteFile("x.wtop", []byte("unrelated"), 0o600))
	must(t, b.Finish())
	if string(contents(t, "x.wtop")) != "unrelated" || open(t, filepath.Join(first, "x.wtop")).Documents() != 0 {
		t.Error("the index went to the wrong folder")
	}
}

func TestBuildForcesNoCollection(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	build(t, documents("one", "two", "three"), topk.Options{Memory: 400})
	build(t, documents(make([]byte, 1<<20), []byte("two")), topk.Options{Array: topk.ArrayAlpha, Tree: topk.TreeNone})
	if runtime.ReadMemStats(&after); after.NumForcedGC != before.NumForcedGC {
		t.Errorf("%d collections were forced", after.NumForcedGC-before.NumForcedGC)
	}
}
