package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/internal/kernel"
)

// runKernels times every version of every kernel, on data that fits the cache and on data that does not.
func runKernels(s *suite, r *report) error {
	sizes := []int{128 << 10, fullOrQuick(s, 128<<20, 16<<20)}
	data := mapSlice(sizes, func(size int) *workload.Data { return workload.NewData(workload.Shape{Bytes: size}) })
	columns := versionNames()
	t := markdown.NewTable(slices.Concat([]string{"kernel", "unit"}, mapSlice(columns, markdown.Code), []string{"the default over `generic`"})...)
	for _, w := range workload.All() {
		k := kernel.Lookup(w.Kernel)
		unit, inUnit := "ns a query", func(nanos float64) float64 { return nanos }
		if w.Unit == workload.Bytes {
			unit, inUnit = "GB/s", func(nanos float64) float64 { return 1 / nanos }
		}
		cells, gains := make([][]float64, len(columns)), []measure.Sample{}
		for _, d := range data {
			nanos, err := timeVersions(k, w.Prepare(d), fullOrQuick(s, 31, 3))
			if err != nil {
				return err
			}
			for i, v := range k.Usable() {
				at := slices.Index(columns, v.Name)
				if cells[at] = append(cells[at], inUnit(measure.Median(nanos[i]))); v == k.Active() {
					gains = append(gains, nanos[0].Over(nanos[i]))
				}
			}
		}
		row := []string{markdown.Code(k.Name), unit}
		for _, bySize := range cells {
			row = append(row, roundedList(bySize...))
		}
		t.AddRow(append(row, listWithSpread(gains...))...)
	}
	r.table(fmt.Sprintf("Medians on %s of random bits. internal/app/workload says what a query is. An empty cell means that there is no such version.",
		strings.Join(mapSlice(sizes, binarySize), " / ")), t)
	return nil
}

// versionNames lists the names of all kernels' usable versions, by tier.
func versionNames() []string {
	var versions []kernel.Version
	for _, k := range kernel.All() {
		versions = append(versions, k.Usable()...)
	}
	slices.SortFunc(versions, func(a, b kernel.Version) int { return cmp.Or(cmp.Compare(a.Tier, b.Tier), cmp.Compare(a.Name, b.Name)) })
	return slices.Compact(mapSlice(versions, func(v kernel.Version) string { return v.Name }))
}

// timeVersions returns the nanoseconds for a unit of work with each usable version of k. It fails
// if their results differ.
func timeVersions(k *kernel.Kernel, run workload.Prepared, rounds int) ([]measure.Sample, error) {
	defer k.Use(k.Active())
	want := run.Digest()
	var measurements []func() float64
	for _, v := range k.Usable() {
		if k.Use(v); run.Digest() != want {
			return nil, fmt.Errorf("the versions of %s disagree, %s among them", k.Name, v.Name)
		}
		measurements = append(measurements, func() float64 {
			k.Use(v)
			run.Do() // to warm up
			return measure.Nanos(run.Do) / float64(run.Work)
		})
	}
	return measure.Alternate(rounds, measurements...), nil
}
