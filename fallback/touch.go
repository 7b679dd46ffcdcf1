package fallback

import "runtime"

// Touch brings the byte of data at each offset into the cache. Offsets outside
// data are harmless. Go cannot prefetch, but a loop this short overlaps its loads:
// that is what sets it apart from Prefetch, whose extents must not be read.
func Touch(data []byte, offsets []uint) {
	var sum byte
	for _, at := range offsets {
		if at < uint(len(data)) {
			sum += data[at]
		}
	}
	runtime.KeepAlive(sum) // or the loads would be dropped
}
