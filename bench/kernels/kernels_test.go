package kernels_test

import (
	"fmt"
	"testing"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

// The sizes fit the first-level cache, the second or third level, and no cache.
var sizes = []int{32 << 10, 1 << 20, 128 << 20}

func BenchmarkKernel(b *testing.B) {
	dataByShape := map[workload.Shape]*workload.Data{}
	for _, w := range workload.All() {
		densities := []float64{workload.EvenDensity}
		if w.ByDensity {
			densities = []float64{0.01, workload.EvenDensity, 0.99}
		}
		for _, size := range sizes {
			for _, density := range densities {
				shape := workload.Shape{Bytes: size, Density: density}
				b.Run(fmt.Sprintf("kernel=%s/size=%s/density=%v", w.Kernel, sizeName(size), density), func(b *testing.B) {
					if dataByShape[shape] == nil {
						dataByShape[shape] = workload.NewData(shape)
					}
					eachVersion(b, w, w.Prepare(dataByShape[shape]))
				})
			}
		}
	}
}

func sizeName(bytes int) string {
	if bytes < 1<<20 {
		return fmt.Sprint(bytes>>10, "KiB")
	}
	return fmt.Sprint(bytes>>20, "MiB")
}

// eachVersion checks the results of each version of a workload's kernel, and times it.
func eachVersion(b *testing.B, w workload.Workload, run workload.Prepared) {
	b.Helper()
	want := run.Digest()
	kerneltest.EachVersion(b, w.Kernel, func(b *testing.B) {
		if run.Digest() != want {
			b.Fatal("the results differ from those of the default version")
		}
		for b.Loop() {
			run.Do()
		}
		nanos := float64(b.Elapsed()) / float64(b.N) / float64(run.Work)
		b.ReportMetric(0, "ns/op") // hides it: an op is an arbitrary amount of work
		if w.Unit == workload.Bytes {
			b.ReportMetric(1/nanos, "GB/s")
		} else {
			b.ReportMetric(nanos, "ns/query")
		}
	})
}
