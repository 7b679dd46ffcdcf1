package tune

import (
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel/machine"
	"github.com/wavetop/wavetop/internal/kernel/profile"
	"github.com/wavetop/wavetop/popcount"
)

// lineWords is the number of words in a cache line.
const lineWords = 8

// probeMemory fills in h's latency, bandwidth and share of huge pages. It measures them on an
// array of size bytes, a power of two, that is allocated as the arrays of an index are.
func (t *tuner) probeMemory(h *Host, size int) {
	words := mem.Make[uint64](size / 8)
	mem.Release(words) // have the system map the pages afresh; reused ones would stay as small or huge as they were
	defer mem.Release(words)
	before := machine.BytesOnHugePages()
	linkCacheLines(words)
	h.HugeShare = min(max(float64(machine.BytesOnHugePages()-before)/float64(size), 0), 1)

	median := func(work int, do func()) float64 {
		nanos, _ := summarize(t.timeRounds(benchmark{work: work, do: do}, []profile.Choices{{}}, t.Time/160)[0])
		return nanos
	}
	const hops = 1 << 10
	var at uint64
	h.Latency = median(hops, func() {
		for range hops {
			at = words[at]
		}
	})
	piece, next := min(len(words), mebibyte), 0
	h.Bandwidth = 1 / median(8*piece, func() {
		popcount.Words(words[next:][:piece])
		next = (next + piece) % len(words)
	})
}

// linkCacheLines prepares a pointer chase: the first word of each cache line gets the index of
// another, in one cycle through them all. A linear congruential generator has that full period,
// and no stride that the hardware could prefetch by.
func linkCacheLines(words []uint64) {
	lines := uint64(len(words) / lineWords)
	for line := range lines {
		words[line*lineWords] = (line*6364136223846793005 + 1442695040888963407) & (lines - 1) * lineWords
	}
}
