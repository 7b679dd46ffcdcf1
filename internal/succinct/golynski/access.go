package golynski

import "github.com/wavetop/wavetop/internal/kernel"

// batchSize is the number of walks that advance together, so that their cache misses overlap.
const batchSize = 64

// A walk inverts the permutation at one position: it follows the cycle from there until it
// reaches the entry that holds the position.
type walk struct {
	position, entry int
	jumped          bool // whether it has taken its one shortcut
}

// step moves w to the next entry of its cycle, unless it has arrived. At the first mark it
// takes the shortcut instead, which lands behind where it started.
func (s *Sequence) step(w *walk) (arrived bool) {
	start, next := w.position>>s.chunkShift()<<s.chunkShift(), s.permutation.Get(w.entry)
	if start+next == w.position {
		return true
	}
	if !w.jumped && s.marks.Get(w.entry) {
		next, w.jumped = s.shortcuts.Get(s.marks.Rank1(w.entry)), true
	}
	w.entry = int(min(uint(start+next), uint(s.Len())))
	return false
}

func (s *Sequence) startWalk(i int) walk {
	return walk{position: i, entry: int(min(uint(i), uint(s.Len())))}
}

// valueOfCell returns the value that a cell of countsByChunk counts, given an entry of its chunk.
func (s *Sequence) valueOfCell(entry, cell int) uint32 {
	return uint32(min(uint(cell-entry>>s.chunkShift()*s.alphabet), uint(s.alphabet-1)))
}

// AccessRange fills dst with the values from position lo on; each is below Alphabet. A value
// takes about half as many dependent reads as it has bits, but the reads of different values overlap.
func (s *Sequence) AccessRange(dst []uint32, lo int) {
	var (
		walks    [batchSize]walk
		prefetch [batchSize]uint
		zeros    [batchSize]int
	)
	for len(dst) > 0 {
		n := min(len(dst), batchSize)
		for j := range n {
			walks[j] = s.startWalk(lo + j)
		}
		// A walk that has arrived stays where it is.
		for range shortcutStep(s.chunkShift()) {
			for j := range n {
				s.step(&walks[j])
				prefetch[j] = uint(uint64(walks[j].entry) * uint64(s.chunkShift()) / 8)
			}
			kernel.Touch(s.permutation.Data(), prefetch[:n])
		}
		// Entry e is zero number e of countsByChunk, and the cell of that zero names the value.
		for j := range n {
			zeros[j] = walks[j].entry
		}
		s.countsByChunk.Select0Batch(zeros[:n], zeros[:n])
		for j := range n {
			dst[j] = s.valueOfCell(walks[j].entry, cellAt(zeros[j], walks[j].entry))
		}
		dst, lo = dst[n:], lo+n
	}
}
