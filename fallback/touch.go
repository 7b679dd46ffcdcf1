package fallback

import "runtime"

// Touch brings the byte of data at each offset into the cache. Offsets outside data are
// harmless. The version in assembly prefetches. Go cannot, so the twin reads the bytes,
// in a loop so short that their cache misses overlap.
func Touch(data []byte, offsets []uint) {
	var sum byte
	for _, at := range offsets {
		if at < uint(len(data)) {
			sum += data[at]
		}
	}
	runtime.KeepAlive(sum) // or the loads would be dropped
}
