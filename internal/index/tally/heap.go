package tally

// A Heap keeps the k greatest keys while their frequencies grow: the paper's
// min-heap of candidates, with a table that finds a document in it.
type Heap struct {
	k     int
	keys  []Key
	place []uint32 // by document: 1 + its index in keys, or 0
}

// Reset empties the heap, and prepares it for k of so many documents.
func (h *Heap) Reset(k, documents int) {
	for _, key := range h.keys {
		h.place[key.Doc()] = 0
	}
	if len(h.place) < documents {
		h.place = make([]uint32, documents)
	}
	h.k, h.keys = k, h.keys[:0]
}

// Admits reports whether key beats the k-th candidate.
func (h *Heap) Admits(key Key) bool { return key > h.Threshold() }

// Threshold returns the k-th candidate, or a key with no occurrences if there are fewer.
func (h *Heap) Threshold() Key {
	if len(h.keys) < h.k {
		return absent
	}
	return h.keys[0]
}

// Has reports whether doc is a candidate.
func (h *Heap) Has(doc uint32) bool { return h.place[doc] != 0 }

// Offer considers key, which may raise the frequency of a candidate.
func (h *Heap) Offer(key Key) {
	switch {
	case !h.Admits(key):
	case h.Has(key.Doc()):
		h.sink(int(h.place[key.Doc()]-1), key)
	case len(h.keys) < h.k:
		h.keys = append(h.keys, key)
		h.lift(len(h.keys)-1, key)
	default:
		h.place[h.keys[0].Doc()] = 0
		h.sink(0, key)
	}
}

// AppendSorted appends the candidates, greatest first.
func (h *Heap) AppendSorted(dst []Key) []Key {
	dst = append(dst, h.keys...)
	SortDescending(dst[len(dst)-len(h.keys):])
	return dst
}

func (h *Heap) put(i int, key Key) {
	h.keys[i] = key
	h.place[key.Doc()] = uint32(i + 1)
}

func (h *Heap) lift(i int, key Key) {
	for ; i > 0 && key < h.keys[(i-1)/2]; i = (i - 1) / 2 {
		h.put(i, h.keys[(i-1)/2])
	}
	h.put(i, key)
}

func (h *Heap) sink(i int, key Key) {
	for {
		child := 2*i + 1
		if child+1 < len(h.keys) && h.keys[child+1] < h.keys[child] {
			child++
		}
		if child >= len(h.keys) || key < h.keys[child] {
			h.put(i, key)
			return
		}
		h.put(i, h.keys[child])
		i = child
	}
}
