package occ

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

// draw returns n of the frequent bytes, and one of the rare ones in place of about every so many.
func draw(n int, frequent, rare string, every int) []byte {
	rng, text := rand.New(rand.NewPCG(uint64(n), 1)), make([]byte, n)
	for i := range text {
		if text[i] = frequent[rng.IntN(len(frequent))]; rng.IntN(every) == 0 {
			text[i] = rare[rng.IntN(len(rare))]
		}
	}
	return text
}

func allBytes() string {
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	return string(all)
}

// checkSequence asks at every position for its own byte, the one before it, and another.
func checkSequence(t *testing.T, s *Sequence, text []byte) {
	t.Helper()
	rng := rand.New(rand.NewPCG(3, 4))
	var places [256][]int
	for i, value := range text {
		if got, rank := s.AccessRank(i); got != value || rank != len(places[value]) || s.Access(i) != value {
			t.Fatalf("AccessRank(%d) of %d = %d, %d, want %d, %d", i, len(text), got, rank, value, len(places[value]))
		}
		places[value] = append(places[value], i)
	}
	var values []byte
	var los, his, wantLos, wantHis []int
	for lo := range len(text) + 1 {
		asked := []byte{byte(rng.Uint32())}
		if len(text) > 0 {
			asked = append(asked, text[max(lo-1, 0)], text[rng.IntN(len(text))])
		}
		for _, value := range asked {
			hi := min(lo+rng.IntN(1<<rng.IntN(17)), len(text))
			wantLo, _ := slices.BinarySearch(places[value], lo)
			wantHi, _ := slices.BinarySearch(places[value], hi)
			if gotLo, gotHi := s.RankPair(value, lo, hi); gotLo != wantLo || gotHi != wantHi || s.Rank(value, lo) != wantLo {
				t.Fatalf("RankPair(%d, %d, %d) of %d = %d, %d, want %d, %d", value, lo, hi, len(text), gotLo, gotHi, wantLo, wantHi)
			}
			values, los, his = append(values, value), append(los, lo), append(his, hi)
			wantLos, wantHis = append(wantLos, wantLo), append(wantHis, wantHi)
		}
	}
	if s.RankPairBatch(los, his, values, los, his); !slices.Equal(los, wantLos) || !slices.Equal(his, wantHis) {
		t.Fatalf("RankPairBatch of %d differs from counting", len(text))
	}
}

// guard moves the arrays that are read without bounds checks next to an unreadable page.
func guard(t *testing.T, s *Sequence, edge kerneltest.Edge) *Sequence {
	s.twoBit.Blocks, s.twoBit.Codes = kerneltest.ReadOnly(t, s.twoBit.Blocks, edge), kerneltest.ReadOnly(t, s.twoBit.Codes, edge)
	for _, p := range s.parts.tables {
		p.BWT.Blocks, p.BWT.Codes = kerneltest.ReadOnly(t, p.BWT.Blocks, edge), kerneltest.ReadOnly(t, p.BWT.Codes, edge)
	}
	return s
}

func TestTwoBitEqualsCounting(t *testing.T) {
	const superblock = twoBitSuperblockLen
	texts := [][]byte{
		draw(1000, "ACGT", "$N", 30),
		// A run that takes a digit in one superblock, and is all exceptions in the next.
		slices.Concat(draw(superblock/40, "ACGT", "$", 1000), bytes.Repeat([]byte("N"), superblock), draw(superblock, "ACGT", allBytes(), 100)),
	}
	lengths := []int{0, 1, 63, 64, 65, 127, 128, 129, superblock - 1, superblock}
	if testing.Short() {
		texts, lengths = texts[:1], lengths[:8]
	}
	for _, n := range lengths {
		texts = append(texts, draw(n, "A", "A", 1), append(draw(n, "ACGT", "N", 100), "$"...)[1:])
	}
	for i, text := range texts {
		s := NewSequence(text)
		if !s.isTwoBit() {
			t.Fatalf("text %d is not in two bits", i)
		}
		s = guard(t, codectest.Reload(t, s, DecodeSequence), kerneltest.Edges[i%2])
		kerneltest.EachVersion(t, "TwoBitRankPairs", func(t *testing.T) { checkSequence(t, s, text) })
	}
}

func TestPartsEqualCounting(t *testing.T) {
	kerneltest.EachTier(t, func(t *testing.T) {
		for i, c := range []struct {
			n     int
			shift uint
		}{{20, partShift}, {192, partShift}, {3000, partShift}, {1023, 8}, {1024, 8}, {100_000, 16}} {
			if testing.Short() && c.n > 3000 {
				break
			}
			text := draw(c.n, "etaoin shrdlu", allBytes(), 4)
			s := newSequence(text, c.shift)
			if len(s.parts.tables) != c.n>>c.shift+1 {
				t.Fatalf("%d bytes are in %d parts", c.n, len(s.parts.tables))
			}
			checkSequence(t, guard(t, codectest.Reload(t, s, DecodeSequence), kerneltest.Edges[i%2]), text)
		}
	})
}

func TestDamagedSequenceIsHarmless(t *testing.T) {
	kerneltest.EachTier(t, func(t *testing.T) {
		prose := draw(3000, "etaoin shrdlu", "ABCDEFGHIJKLMNOPQ", 4)
		for _, text := range [][]byte{draw(3000, "ACGT", "$N", 30), prose[:2000], prose} { // one part, and two
			codectest.Damage(t, newSequence(text, 11), DecodeSequence, func(s *Sequence) {
				guard(t, s, kerneltest.End)
				for i := s.Len - 1; i >= 0; i -= 37 {
					value, _ := s.AccessRank(i)
					lo, hi := []int{i / 2, i}, []int{i, s.Len}
					s.RankPairBatch(lo, hi, []byte{value, text[i%len(text)]}, lo, hi)
				}
			})
		}
	})
}
