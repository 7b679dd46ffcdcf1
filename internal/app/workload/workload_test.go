package workload

import (
	"math"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/fm"
)

func TestEveryKernelHasAWorkload(t *testing.T) {
	var kernels, covered []string
	for _, k := range kernel.All() {
		kernels = append(kernels, k.Name)
	}
	for _, w := range All() {
		covered = append(covered, w.Kernel)
	}
	if !slices.Equal(covered, kernels) {
		t.Errorf("All has rows for\n%v\nand the kernels are\n%v", covered, kernels)
	}
}

func TestVersionsAgreeWithTheTwin(t *testing.T) {
	shapes := []Shape{{Bytes: 1}, {Bytes: 300_000, Density: 0.01}, {Bytes: 1 << 16, Density: 1}, {Density: 1e-9}}
	if testing.Short() {
		shapes = shapes[:2]
	}
	digests := map[string][]uint64{}
	for _, shape := range shapes {
		d := NewData(shape)
		for _, w := range All() {
			k, run := kernel.Lookup(w.Kernel), w.Prepare(d)
			active := k.Active()
			k.Use(k.Usable()[0])
			want := run.Digest()
			for _, v := range k.Usable()[1:] {
				if k.Use(v); run.Digest() != want {
					t.Errorf("%+v: %s %s differs from its twin", shape, k.Name, v.Name)
				}
			}
			k.Use(active)
			digests[w.Kernel] = append(digests[w.Kernel], want)
		}
	}
	for name, of := range digests {
		if of[0] == of[1] {
			t.Errorf("the digest of %s does not depend on the data", name)
		}
	}
}

func TestDoNeitherAllocatesNorChangesTheDigest(t *testing.T) {
	if testing.Short() {
		t.Skip("too much work for an emulator")
	}
	d := NewData(Shape{Bytes: 1 << 20})
	for _, w := range All() {
		run := w.Prepare(d)
		before := run.Digest()
		if allocations := testing.AllocsPerRun(3, run.Do); allocations > 0 {
			t.Errorf("%s allocates %v times", w.Kernel, allocations)
		}
		if run.Digest() != before {
			t.Errorf("%s has changed its input", w.Kernel)
		}
	}
}

func TestRoundsGoToOtherPlaces(t *testing.T) {
	d := NewData(Shape{Bytes: 1 << 21})
	for _, w := range All() {
		var first, second digest
		do := w.prepare(d)
		do(1, w.work/digestDivisor, &first)
		do(2, w.work/digestDivisor, &second)
		if first == second {
			t.Errorf("%s gives the same results in two rounds", w.Kernel)
		}
	}
}

func TestDensity(t *testing.T) {
	for _, want := range []float64{0.01, 0.3, 0.5, 0.9} {
		v := NewData(Shape{Bytes: 1 << 16, Density: want}).vector()
		if got := float64(v.Ones()) / float64(v.Len()); math.Abs(got-want) > 0.003 {
			t.Errorf("the density is %v, want %v", got, want)
		}
	}
}

func TestRepeatedBWTEqualsABuiltOne(t *testing.T) {
	made := newRepeatedBWT(150_000)
	index, err := fm.Build(t.Context(), slices.Repeat(made.superblock, made.bwt.Rows/layout.BWTSuperblockRows), alphabetSize)
	if err != nil || made.bwt.Rows < 2*layout.BWTSuperblockRows {
		t.Fatalf("%d rows, error %v", made.bwt.Rows, err)
	}
	for pattern := range slices.Chunk(made.patterns(1<<12), patternLen) {
		c := []layout.Cursor{made.begin(pattern), {}}
		index.Begin(&c[1], pattern)
		if fm.Finish(c); c[0].Lo >= c[0].Hi || c[0].Lo != c[1].Lo || c[0].Hi != c[1].Hi {
			t.Fatalf("%v is in rows %d to %d, want %d to %d and not none", pattern, c[0].Lo, c[0].Hi, c[1].Lo, c[1].Hi)
		}
	}
}
