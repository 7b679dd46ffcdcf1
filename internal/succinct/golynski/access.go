package golynski

import "github.com/wavetop/wavetop/internal/kernel"

// lanes is the number of walks whose cache misses overlap.
const lanes = 64

// A walk looks for the entry of order that holds a position.
type walk struct {
	position, entry int
	jumped          bool
}

// step takes w on round its cycle, or once back by a shortcut, unless it has arrived.
func (s *Sequence) step(w *walk) (arrived bool) {
	start, next := w.position>>s.shift()<<s.shift(), s.order.Get(w.entry)
	if start+next == w.position {
		return true
	}
	if !w.jumped && s.marks.Get(w.entry) {
		next, w.jumped = s.shortcuts.Get(s.marks.Rank1(w.entry)), true
	}
	w.entry = int(min(uint(start+next), uint(s.Len())))
	return false
}

func (s *Sequence) start(i int) walk {
	return walk{position: i, entry: int(min(uint(i), uint(s.Len())))}
}

func (s *Sequence) valueAt(entry, cell int) uint32 {
	return uint32(min(uint(cell-entry>>s.shift()*s.alphabet), uint(s.alphabet-1)))
}

// AccessRange fills dst with the values from position lo on, which are below Alphabet.
// Each takes half as many dependent reads as a value has bits, and their cache misses overlap.
func (s *Sequence) AccessRange(dst []uint32, lo int) {
	var (
		walks  [lanes]walk
		needed [lanes]uint
		zeros  [lanes]int
	)
	for len(dst) > 0 {
		n := min(len(dst), lanes)
		for j := range n {
			walks[j] = s.start(lo + j)
		}
		// A walk that has arrived stays where it is.
		for range stride(s.shift()) {
			for j := range n {
				s.step(&walks[j])
				needed[j] = uint(uint64(walks[j].entry) * uint64(s.shift()) / 8)
			}
			kernel.Touch(s.order.Data(), needed[:n])
		}
		for j := range n {
			zeros[j] = walks[j].entry
		}
		s.byChunk.Select0Batch(zeros[:n], zeros[:n])
		for j := range n {
			dst[j] = s.valueAt(walks[j].entry, cellAt(zeros[j], walks[j].entry))
		}
		dst, lo = dst[n:], lo+n
	}
}
