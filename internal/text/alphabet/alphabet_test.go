package alphabet

import (
	"bytes"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

func TestEveryByteHasItsOwnSpelling(t *testing.T) {
	for _, used := range []int{0, 1, 255, 256} {
		var counts [256]int
		for b := range used {
			counts[255-b] = 1 + b*7%256
		}
		a := codectest.Reload(t, New(&counts), Decode)
		size, symbols := 0, 0
		for b, count := range counts {
			spelled, known := a.AppendSymbols(nil, []byte{byte(b)})
			if known != (count > 0) {
				t.Fatalf("%d used: byte %d is known: %v", used, b, known)
			}
			if !known {
				continue
			}
			next := append(spelled, End)[1]
			if spelled[0] < a.First() || int(spelled[0]) >= a.Size() || a.Byte(spelled[0], next) != byte(b) ||
				bytes.IndexByte(spelled, End) >= 0 || a.IsTrail(next) != (len(spelled) == 2) {
				t.Fatalf("%d used: byte %d is spelled %v", used, b, spelled)
			}
			size, symbols = size+count, symbols+count*len(spelled)
		}
		if a.Symbols(&counts) != symbols || symbols > size+1+2+3+4+5+6 {
			t.Errorf("%d used: %d bytes take %d symbols, and Symbols says %d", used, size, symbols, a.Symbols(&counts))
		}
	}
}
