package sdsl

import (
	"errors"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/cpp"
)

func TestWithoutACompiler(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := Open(new(corpus.Collection)); !errors.Is(err, cpp.ErrMissing) {
		t.Errorf("got %v, want %v", err, cpp.ErrMissing)
	}
}

func TestAnswersAndCache(t *testing.T) {
	if os.Getenv("WAVETOP_TEST_PEERS") == "" {
		t.Skip("compiling against SDSL is slow; set WAVETOP_TEST_PEERS=1")
	}
	c := &corpus.Collection{Text: []byte("ababab\x01ab\x01abab\x01")}
	open := func() *Index {
		x, err := Open(c)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = x.Close() })
		return x
	}
	first, x := open(), open()
	if x.BuildSeconds <= 0 || x.BuildSeconds != first.BuildSeconds || !x.Built.Equal(first.Built) {
		t.Errorf("built as %+v, and then opened as %+v", first, x)
	}
	check := func(done, sum int) func(Pass, error) {
		return func(p Pass, err error) {
			t.Helper()
			if err != nil || p.Done != done || p.Sum != sum {
				t.Errorf("got %+v and %v, want %d done with a sum of %d", p, err, done, sum)
			}
		}
	}
	patterns := [][]byte{[]byte("ab"), []byte("zz"), []byte("ba")}
	check(3, 3+2+2+1)(x.Top(patterns, 2, 0))
	check(3, 3+2)(x.Greedy(patterns, 1, 0))
	check(3, 6+3)(x.Search(patterns, 0))
	if p, err := x.Top(slices.Repeat(patterns[:1], 10_000), 1, time.Microsecond); err != nil || p.Done == 10_000 || p.Sum != 3*p.Done {
		t.Errorf("with a limit, got %+v and %v", p, err)
	}
}
