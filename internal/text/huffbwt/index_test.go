package huffbwt

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

// A sample is a text that ends in its only 0, with its suffixes sorted naively.
type sample struct {
	text  []byte
	sa    []int
	index *Index
}

func newSample(t *testing.T, text []byte, symbols int) sample {
	s := sample{text: append(text, 0)}
	for at := range s.text {
		s.sa = append(s.sa, at)
	}
	slices.SortFunc(s.sa, func(a, b int) int { return bytes.Compare(s.text[a:], s.text[b:]) })
	bwt := make([]byte, len(s.sa))
	for row := range bwt {
		bwt[row] = s.text[s.before(row)]
	}
	x, err := Build(t.Context(), bwt, symbols)
	if err != nil {
		t.Fatal(err)
	}
	s.index = codectest.Reload(t, x, Decode)
	return s
}

// before returns the position of the BWT's symbol at row.
func (s sample) before(row int) int { return (s.sa[row] + len(s.text) - 1) % len(s.text) }

// skewed returns symbols from 1 to symbols-1, the low ones far more often.
func skewed(rng *rand.Rand, n, symbols int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte(1 + rng.IntN(1+rng.IntN(1+rng.IntN(symbols-1))))
	}
	return text
}

func TestBackwardSearchAndLF(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	samples := []sample{newSample(t, nil, 1), newSample(t, bytes.Repeat(skewed(rng, 300, 6), 60), 6)}
	for _, symbols := range []int{2, 3, 20, 256} {
		samples = append(samples, newSample(t, skewed(rng, rng.IntN(5000), symbols), symbols))
	}
	for _, s := range samples {
		for row := range s.sa {
			if symbol, lf := s.index.LF(row); symbol != s.text[s.before(row)] || s.sa[lf] != s.before(row) {
				t.Fatalf("LF(%d) = %d, %d", row, symbol, lf)
			}
		}
		for trial := range min(len(s.text)-1, 300) {
			rest := s.text[rng.IntN(len(s.text)-1) : len(s.text)-1]
			pattern := slices.Clone(rest[:min(len(rest), 1+rng.IntN(9))])
			if trial%3 == 0 {
				pattern[0] = byte(1 + rng.IntN(s.index.Symbols()-1))
			}
			lo := sort.Search(len(s.sa), func(row int) bool { return bytes.Compare(s.text[s.sa[row]:], pattern) >= 0 })
			hi := lo + sort.Search(len(s.sa)-lo, func(i int) bool { return !bytes.HasPrefix(s.text[s.sa[lo+i]:], pattern) })
			var c layout.Cursor
			if s.index.Begin(&c, pattern); max(c.Hi-c.Lo, 0) != hi-lo || lo < hi && c.Lo != lo || len(c.Symbols) > 0 {
				t.Fatalf("%v is in %+v, want rows %d to %d", pattern, c, lo, hi)
			}
		}
	}
}

func TestRepetitiveTextTakesLessThanItsSymbolsEntropy(t *testing.T) {
	text := make([]byte, 400)
	for i, at := range rand.New(rand.NewPCG(3, 4)).Perm(len(text)) {
		text[at] = byte(1 + i%4)
	}
	s := newSample(t, bytes.Repeat(text, 150), 5)
	if bits := 8 * float64(codec.Size(s.index)) / float64(len(s.text)); bits > 1 {
		t.Errorf("%.2f bits a symbol, of four that are equally frequent", bits)
	}
}

func TestDamagedIndexStaysInRange(t *testing.T) {
	s := newSample(t, bytes.Repeat(skewed(rand.New(rand.NewPCG(5, 6)), 200, 9), 50), 9)
	decode := func(r *codec.Reader) *Index {
		if x := Decode(r); r.Err() == nil {
			return x
		}
		return s.index
	}
	codectest.Damage(t, s.index, decode, func(x *Index) {
		for row := 0; row < x.Rows(); row += 1 + x.Rows()/20 {
			symbol, lf := x.LF(row)
			var c layout.Cursor
			x.Begin(&c, []byte{symbol, 0, symbol, symbol}[row%3:])
			if int(symbol) >= x.Symbols() || min(lf, c.Lo, c.Hi) < 0 || max(lf, c.Lo, c.Hi) > x.Rows() {
				t.Fatalf("symbol %d, row %d and %+v in %d rows", symbol, lf, c, x.Rows())
			}
		}
	})
}
