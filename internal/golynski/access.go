package golynski

// lanes is the number of walks whose cache misses overlap.
const lanes = 32

// A walk looks for the entry of order that holds a position.
type walk struct {
	position, entry int
	jumped          bool
}

// step takes w on round its cycle, or once back by a shortcut, unless next, which
// is order's value at its entry, shows that it has arrived.
func (s *Sequence) step(w *walk, next int, marked bool) (arrived bool) {
	start := w.position >> s.shift() << s.shift()
	if start+next == w.position {
		return true
	}
	if marked && !w.jumped {
		next, w.jumped = s.shortcuts.Get(s.marks.Rank1(w.entry)), true
	}
	w.entry = int(min(uint(start+next), uint(s.Len())))
	return false
}

func (s *Sequence) start(i int) walk {
	return walk{position: i, entry: int(min(uint(i), uint(s.Len())))}
}

func (s *Sequence) valueAt(entry int) uint32 {
	return uint32(min(uint(s.byChunk.holder(entry)-entry>>s.shift()*s.alphabet), uint(s.alphabet-1)))
}

// Access returns value i, which is below Alphabet. It takes half as many
// dependent reads as a value has bits, within one chunk.
func (s *Sequence) Access(i int) uint32 {
	w := s.start(i)
	for range stride(s.shift()) {
		if s.step(&w, s.order.Get(w.entry), s.marks.Get(w.entry)) {
			break
		}
	}
	return s.valueAt(w.entry)
}

// AccessRange fills dst with the values from position lo on, overlapping their cache misses.
func (s *Sequence) AccessRange(dst []uint32, lo int) {
	var (
		walks  [lanes]walk
		nexts  [lanes]int
		marked [lanes]bool
	)
	for len(dst) > 0 {
		n := min(len(dst), lanes)
		for j := range n {
			walks[j] = s.start(lo + j)
		}
		// A walk that has arrived stays where it is.
		for range stride(s.shift()) {
			for j := range n {
				nexts[j], marked[j] = s.order.Get(walks[j].entry), s.marks.Get(walks[j].entry)
			}
			for j := range n {
				s.step(&walks[j], nexts[j], marked[j])
			}
		}
		for j := range n {
			dst[j] = s.valueAt(walks[j].entry)
		}
		dst, lo = dst[n:], lo+n
	}
}
