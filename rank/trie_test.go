package rank_test

import (
	"bytes"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

// A pointerTrie is what the trie of the example replaces.
type pointerTrie struct {
	labels   []byte
	children []*pointerTrie
	isKey    bool
}

func newPointerTrie(keys []string) *pointerTrie {
	root := new(pointerTrie)
	for _, key := range keys {
		t := root
		for _, label := range []byte(key) {
			if bytes.IndexByte(t.labels, label) < 0 {
				t.labels, t.children = append(t.labels, label), append(t.children, new(pointerTrie))
			}
			t = t.children[bytes.IndexByte(t.labels, label)]
		}
		t.isKey = true
	}
	return root
}

func (t *pointerTrie) has(key string) bool {
	for _, label := range []byte(key) {
		child := bytes.IndexByte(t.labels, label)
		if child < 0 {
			return false
		}
		t = t.children[child]
	}
	return t.isKey
}

// randomKeys have 4 to 12 letters.
func randomKeys(n int) []string {
	rng, keys := rand.New(rand.NewPCG(1, 2)), make([]string, n)
	for i := range keys {
		key := make([]byte, 4+rng.IntN(9))
		for j := range key {
			key[j] = byte('a' + rng.IntN(26))
		}
		keys[i] = string(key)
	}
	return keys
}

func sortedSet(keys []string) []string { return slices.Compact(slices.Sorted(slices.Values(keys))) }

func TestTriesAgree(t *testing.T) {
	keys := randomKeys(400)
	louds, pointers := newTrie(sortedSet(keys[:200])), newPointerTrie(keys[:200])
	for i, key := range keys {
		if louds.has(key) != (i < 200) || louds.has(key[:4]) != pointers.has(key[:4]) || pointers.has(key) != (i < 200) {
			t.Fatalf("the tries are wrong about %q or its start", key)
		}
	}
}

func heapBytes() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc)
}

func BenchmarkTrie(b *testing.B) {
	keys := randomKeys(1 << 20)
	sorted := sortedSet(keys)
	empty := heapBytes()
	louds := newTrie(sorted)
	withLOUDS := heapBytes()
	pointers := newPointerTrie(sorted)
	withBoth := heapBytes()
	runtime.KeepAlive(sorted)
	lookUp := func(has func(string) bool, size float64) func(*testing.B) {
		return func(b *testing.B) {
			b.Helper()
			for j := 0; b.Loop(); j++ {
				has(keys[j%len(keys)])
			}
			b.ReportMetric(size/float64(len(keys)), "bytes/key")
		}
	}
	b.Run("pointers", lookUp(pointers.has, withBoth-withLOUDS))
	kerneltest.EachTier(b, lookUp(louds.has, withLOUDS-empty))
}
