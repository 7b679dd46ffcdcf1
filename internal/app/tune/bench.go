package tune

import (
	"fmt"
	"math/bits"
	"runtime"
	"time"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/internal/kernel"
)

// A bench is all the loads of a run.
type bench struct {
	kernels                map[string][]load // inCache and inMemory
	single, batched, mixed load              // whole queries
}

const inCache, inMemory = 0, 1

const (
	mebibyte   = 1 << 20
	cacheBytes = 128 << 10 // within any second-level cache
)

// prepare makes the loads, as large as the caches call for and the time and memory
// allow, and checks every version on them.
func (t *tuner) prepare(r *Report) (*bench, error) {
	beyondCaches := int64(min(max(4*r.Host.L3, 256*mebibyte), 1024*mebibyte))

	// An index has three or four bytes for each byte of text, and its build takes twelve.
	var c *collection
	_, err := t.grow(2*mebibyte, min(beyondCaches/4, t.Memory/24), t.Time/6, func(size int) (err error) {
		c, err = t.newCollection(size)
		return err
	})
	if err != nil {
		return nil, err
	}
	b := &bench{kernels: map[string][]load{}}
	b.single, b.batched, b.mixed = c.loads()

	var large []workload.Run
	size, err := t.grow(16*mebibyte, min(beyondCaches, t.Memory/8), t.Time/8, func(size int) (err error) {
		large, err = t.newRuns(size)
		return err
	})
	if err != nil {
		return nil, err
	}
	small, err := t.newRuns(cacheBytes)
	if err != nil {
		return nil, err
	}
	r.Sizes = Sizes{Cache: cacheBytes, Memory: size, Index: c.index.Size()}

	t.phase = "checking the kernels"
	for i, w := range workload.All() {
		k := kernel.Lookup(w.Kernel)
		if err := check(k, small[i], large[i]); err != nil {
			return nil, err
		}
		r.Checked += len(k.Usable()) - 1
		b.kernels[w.Kernel] = []load{
			inCache:  {name: "cache", unit: w.Unit, work: small[i].Work, do: small[i].Do},
			inMemory: {name: "memory", unit: w.Unit, work: large[i].Work, do: large[i].Do},
		}
	}
	t.phase = "timing the memory"
	t.probeMemory(&r.Host, size)
	return b, t.ctx.Err()
}

// grow calls build with a small size, and then with the largest power of two up to
// most that the first call's pace gets done in the time allowed. It returns the last size.
func (t *tuner) grow(small int, most int64, allowed time.Duration, build func(size int) error) (int, error) {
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

// newRuns prepares each of workload.All.
func (t *tuner) newRuns(size int) (runs []workload.Run, err error) {
	t.phase = "making data for the kernels"
	data := workload.NewData(workload.Shape{Bytes: size})
	for _, w := range workload.All() {
		if t.advance(); t.ctx.Err() != nil {
			return nil, t.ctx.Err()
		}
		runs = append(runs, w.Prepare(data))
	}
	return runs, nil
}

// check compares each usable version of k with its twin.
func check(k *kernel.Kernel, runs ...workload.Run) error {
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
