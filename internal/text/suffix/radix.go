package suffix

import (
	"math/bits"
	"slices"
	"unsafe"
)

// An item is an LMS position that is being sorted. Its low 32 bits are the position,
// and its high 32 bits a key: the next symbols to compare. Once the item is in its
// final place, the key is 1 if it starts a group of equals, and otherwise 0.
type item uint64

func newItem(key uint32, position int) item { return item(key)<<32 | item(position) }

func (it item) key() uint32 { return uint32(it >> 32) }

func (it item) position() int { return int(uint32(it)) }

// keySymbols is the number of symbols in a key: four bytes, or one name.
func keySymbols[S symbol]() int { return 4 / int(unsafe.Sizeof(S(0))) }

// keyAt packs the symbols from position p on into a key, the first one highest.
//
// Past the end of the text it reads zeros, which keeps the order right. An S-type
// suffix holds a symbol above zero, so two LMS suffixes still differ when padded.
func keyAt[S symbol](text []S, p uint) (key uint32) {
	if unsafe.Sizeof(S(0)) == 1 && p+4 <= uint(len(text)) {
		b := text[p : p+4]
		return uint32(b[0])<<24 | uint32(b[1])<<16 | uint32(b[2])<<8 | uint32(b[3])
	}
	for i := range uint(4 / unsafe.Sizeof(S(0))) {
		key <<= 8
		if p+i < uint(len(text)) {
			key |= uint32(text[p+i])
		}
	}
	return key
}

// sortLMSSubstrings sorts the LMS positions into groups, so that the members of a
// group have the same LMS substring and the groups are in suffix order. It may compare
// a few symbols more than the substrings have, which only makes the groups finer.
//
// One radix pass splits the positions into bins, which the workers then sort
// independently. The items that it returns use the memory of l.sa: they are twice as
// wide as its entries, and at most half as many.
func (l *level[S]) sortLMSSubstrings(j job, lms bitset, numLMS int) ([]item, error) {
	items := unsafe.Slice((*item)(unsafe.Pointer(&l.sa[0])), numLMS)
	starts, err := l.radixPass(j.part(0, 0.25), lms, items)
	if err != nil {
		return nil, err
	}
	// Each chunk of items sorts the bins that start in it, to their ends.
	return items, j.part(0.25, 1).inParallel(numLMS, func(_, lo, hi int) {
		s := multikeySorter[S]{text: l.text, job: j}
		bin, _ := slices.BinarySearch(starts, uint32(lo))
		for ; int(starts[bin]) < hi; bin++ {
			s.sort(items[starts[bin]:starts[bin+1]], prefix{})
		}
	})
}

// radixPass fills items with the LMS positions, in bins by the top bits of their
// first keys: a parallel counting sort. It returns where each bin starts, followed
// by the end of the last.
func (l *level[S]) radixPass(j job, lms bitset, items []item) ([]uint32, error) {
	text := l.text
	keyBits := 32
	if keySymbols[S]() == 1 {
		keyBits = bits.Len(uint(l.symbols - 1))
	}
	const maxBinBits = 16
	binBits := min(maxBinBits, keyBits, bits.Len(uint(len(items)/j.workers/j.smallSort)))
	shift, bins := uint(keyBits-binBits)&63, 1<<binBits

	// Each range of the text has a cursor for each bin: first a count, then where its next item goes.
	cursors := make([]uint32, j.workers*bins)
	err := j.part(0, 0.3).inRanges(len(text), func(part, lo, hi int) {
		counts := cursors[part*bins:]
		for p := range lms.each(lo, hi) {
			counts[uint64(keyAt(text, uint(p)))>>shift]++
		}
	})
	if err != nil {
		return nil, err
	}
	starts := make([]uint32, bins+1)
	for bin := range bins {
		end := starts[bin]
		for i := bin; i < len(cursors); i += bins {
			cursors[i], end = end, end+cursors[i]
		}
		starts[bin+1] = end
	}
	return starts, j.part(0.3, 1).inRanges(len(text), func(part, lo, hi int) {
		next := cursors[part*bins:]
		for p := range lms.each(lo, hi) {
			key := keyAt(text, uint(p))
			bin := uint64(key) >> shift
			items[next[bin]] = newItem(key, p)
			next[bin]++
		}
	})
}
