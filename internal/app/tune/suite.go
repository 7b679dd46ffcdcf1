package tune

import (
	"fmt"
	"math/bits"
	"runtime"
	"time"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/internal/kernel"
)

// A suite is all the benchmarks of a run.
type suite struct {
	kernels                map[string][]benchmark // by kernel name, then inCache or inMemory
	single, batched, mixed benchmark              // top-k queries
}

// The places of a kernel's two benchmarks: on data that fits in the cache, and on data that does not.
const inCache, inMemory = 0, 1

const (
	mebibyte   = 1 << 20
	cacheBytes = 128 << 10 // within any second-level cache
)

// prepare makes the benchmarks, on data well beyond the caches if time and memory allow.
// It checks the results of every kernel version, and measures the memory for r.
func (t *tuner) prepare(r *Report) (*suite, error) {
	beyondCaches := int64(min(max(4*r.Host.L3, 256*mebibyte), 1024*mebibyte))

	// An index has three or four bytes for each byte of text, and its build takes twelve.
	var c *collection
	_, err := t.buildLargest(2*mebibyte, min(beyondCaches/4, t.Memory/24), t.Time/6, func(size int) (err error) {
		c, err = t.newCollection(size)
		return err
	})
	if err != nil {
		return nil, err
	}
	s := &suite{kernels: map[string][]benchmark{}}
	s.single, s.batched, s.mixed = c.benchmarks()

	var large []workload.Prepared
	size, err := t.buildLargest(16*mebibyte, min(beyondCaches, t.Memory/8), t.Time/8, func(size int) (err error) {
		large, err = t.prepareWorkloads(size)
		return err
	})
	if err != nil {
		return nil, err
	}
	small, err := t.prepareWorkloads(cacheBytes)
	if err != nil {
		return nil, err
	}
	r.Sizes = Sizes{Cache: cacheBytes, Memory: size, Index: c.index.Size()}

	t.phase = "checking the kernels"
	for i, w := range workload.All() {
		k := kernel.Lookup(w.Kernel)
		if err := checkVersions(k, small[i], large[i]); err != nil {
			return nil, err
		}
		r.Checked += len(k.Usable()) - 1
		s.kernels[w.Kernel] = []benchmark{
			inCache:  {name: "cache", unit: w.Unit, work: small[i].Work, do: small[i].Do},
			inMemory: {name: "memory", unit: w.Unit, work: large[i].Work, do: large[i].Do},
		}
	}
	t.phase = "timing the memory"
	t.probeMemory(&r.Host, size)
	return s, t.ctx.Err()
}

// buildLargest builds as large a structure as the time allows. It times build on a small
// size, and extrapolates to the largest power of two, up to most, that would take no longer
// than allowed. If that is larger it calls build again. It returns the size last built.
func (t *tuner) buildLargest(small int, most int64, allowed time.Duration, build func(size int) error) (int, error) {
	powerOfTwo := func(n float64) int { return 1 << (bits.Len(uint(max(n, cacheBytes))) - 1) }
	small = powerOfTwo(float64(min(int64(small), most)))
	start := t.now()
	if err := build(small); err != nil {
		return 0, err
	}
	size := powerOfTwo(min(float64(most), float64(small)*float64(allowed)/float64(max(t.now().Sub(start), 1))))
	if size <= small {
		return small, nil
	}
	defer runtime.GC() // so that the next arrays use the same pages
	return size, build(size)
}

// prepareWorkloads prepares each of workload.All, on shared data of size bytes.
func (t *tuner) prepareWorkloads(size int) (runs []workload.Prepared, err error) {
	t.phase = "making data for the kernels"
	data := workload.NewData(workload.Shape{Bytes: size})
	for _, w := range workload.All() {
		if t.reportProgress(); t.ctx.Err() != nil {
			return nil, t.ctx.Err()
		}
		runs = append(runs, w.Prepare(data))
	}
	return runs, nil
}

// checkVersions compares the results of each usable version of k with those of its plain-Go twin.
func checkVersions(k *kernel.Kernel, runs ...workload.Prepared) error {
	defer k.Use(k.Active())
	versions := k.Usable()
	for _, run := range runs {
		k.Use(versions[0])
		want := run.Digest()
		for _, v := range versions[1:] {
			if k.Use(v); run.Digest() != want {
				return fmt.Errorf("the %s version of %s gives wrong results on this machine; set WAVETOP_TIER=%s, and please report it",
					v.Name, k.Name, v.Tier-1)
			}
		}
	}
	return nil
}
