package tally

// Up to this k, inserting into a sorted list beats selecting from a buffer.
const insertionLimit = 32

// Best keeps the k greatest of the keys offered, each document at most once.
type Best struct {
	k         int
	keys      []Key
	threshold Key
}

// Reset forgets all keys and sets k, which must be positive.
func (b *Best) Reset(k int) { b.k, b.keys, b.threshold = k, b.keys[:0], absent }

// Require rejects all keys below least. The caller must know that k keys will reach it.
func (b *Best) Require(least Key) { b.threshold = max(b.threshold, least-1) }

// Admits reports whether key may still be among the k greatest.
func (b *Best) Admits(key Key) bool { return key > b.threshold }

// Threshold returns the greatest key that is not admitted.
func (b *Best) Threshold() Key { return b.threshold }

// OfferAll considers keys.
func (b *Best) OfferAll(keys []Key) {
	for _, key := range keys {
		b.Offer(key)
	}
}

// Offer considers key.
func (b *Best) Offer(key Key) {
	if key > b.threshold {
		b.add(key)
	}
}

func (b *Best) add(key Key) {
	if b.k > insertionLimit {
		if b.keys = append(b.keys, key); len(b.keys)/2 == b.k {
			b.Settle()
		}
		return
	}
	if len(b.keys) < b.k {
		b.keys = append(b.keys, 0)
	}
	keys := b.keys
	i := len(keys) - 1
	for ; i > 0 && keys[i-1] < key; i-- {
		keys[i] = keys[i-1]
	}
	keys[i] = key
	if len(keys) == b.k {
		b.threshold = keys[len(keys)-1]
	}
}

// Settle makes Admits exact for the keys offered so far. For a large k they are only
// gathered, and cut down to k now and then.
func (b *Best) Settle() {
	if b.k > insertionLimit && len(b.keys) >= b.k {
		selectGreatest(b.keys, b.k)
		b.keys = b.keys[:b.k]
		b.threshold = b.keys[b.k-1]
	}
}

// Sorted returns the keys, greatest first. They are valid until the next Reset.
func (b *Best) Sorted() []Key {
	if b.k > insertionLimit {
		b.Settle()
		SortDescending(b.keys)
	}
	return b.keys
}
