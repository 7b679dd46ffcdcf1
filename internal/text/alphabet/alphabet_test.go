package alphabet

import (
	"bytes"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

func TestEveryByteHasItsOwnEncoding(t *testing.T) {
	for _, used := range []int{0, 1, 255, 256} {
		var counts [256]int
		for b := range used {
			counts[255-b] = 1 + b*7%256
		}
		a := codectest.Reload(t, New(&counts), Decode)
		size, symbols := 0, 0
		for b, count := range counts {
			encoded, known := a.AppendEncoded(nil, []byte{byte(b)})
			if known != (count > 0) {
				t.Fatalf("%d used: byte %d is known: %v", used, b, known)
			}
			if !known {
				continue
			}
			next := append(encoded, End)[1]
			if encoded[0] < a.First() || int(encoded[0]) >= a.Size() || a.DecodeByte(encoded[0], next) != byte(b) ||
				bytes.IndexByte(encoded, End) >= 0 || a.IsTrail(next) != (len(encoded) == 2) {
				t.Fatalf("%d used: byte %d is encoded %v", used, b, encoded)
			}
			size, symbols = size+count, symbols+count*len(encoded)
		}
		if a.EncodedLen(&counts) != symbols || symbols > size+1+2+3+4+5+6 {
			t.Errorf("%d used: %d bytes take %d symbols, and the alphabet says %d", used, size, symbols, a.EncodedLen(&counts))
		}
	}
}
