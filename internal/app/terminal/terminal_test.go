package terminal

import (
	"fmt"
	"math"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestBar(t *testing.T) {
	for fraction, want := range map[float64]string{0: "   ", 1e-9: "▏  ", 0.5: "█▌ ", 1: "███", 7: "███", math.NaN(): "   "} {
		if got := Bar(fraction, 3); got != want {
			t.Errorf("Bar(%v) = %q, want %q", fraction, got, want)
		}
	}
}

func TestSize(t *testing.T) {
	for n, want := range map[int64]string{0: "0 B", 999: "999 B", 1000: "1.0 kB", 999_999: "1.0 MB", math.MaxInt64: "9.2 EB"} {
		if got := Size(n); got != want {
			t.Errorf("Size(%d) = %q, want %q", n, got, want)
		}
	}
}

// A recorder keeps what a terminal would show.
type recorder struct {
	sync.Mutex
	text string
}

func (r *recorder) Write(p []byte) (int, error) {
	r.Lock()
	defer r.Unlock()
	rest, erased := strings.CutPrefix(string(p), eraseLine)
	if erased {
		r.text = r.text[:strings.LastIndexByte(r.text, '\n')+1]
	}
	r.text += rest
	return len(p), nil
}

func TestProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen recorder
		after := func(d time.Duration, want string) {
			t.Helper()
			time.Sleep(d)
			synctest.Wait()
			screen.Lock()
			defer screen.Unlock()
			if screen.text != want {
				t.Errorf("the screen shows %q, want %q", screen.text, want)
			}
		}
		p := NewProgress(&screen, 40)
		p.Start()
		p.Say(strings.Repeat("r", 50))
		after(900*time.Millisecond, "")
		after(100*time.Millisecond, strings.Repeat("r", 39))
		p.Advance("sorting", 0.2)
		fmt.Fprintln(p, "a warning")
		after(2*time.Second, "a warning\n▕██        ▏ 20%  sorting, 8s left")
		p.Stop()
		after(time.Minute, "a warning\n")
	})
}
