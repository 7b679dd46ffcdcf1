package workload

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

func init() {
	register(
		Workload{"FindBlocks", Queries, true, 1 << 15, findBlocks},
		Workload{"Rank0Batch", Queries, false, 1 << 15, rank0Batch},
		Workload{"Rank1", Queries, false, 1 << 14, rank1},
		Workload{"Rank1Batch", Queries, false, 1 << 15, rank1Batch},
		Workload{"Select0", Queries, true, 1 << 13, select0},
		Workload{"Select0Batch", Queries, true, 1 << 14, select0Batch},
		Workload{"Select1", Queries, true, 1 << 13, select1},
		Workload{"Select1Batch", Queries, true, 1 << 14, select1Batch},
	)
}

// These workloads run independent ranks and selects at random places of one bit vector.

func rank1(d *Data) roundFunc {
	b, positions := &d.vector().Bits, d.positions()
	return func(round uint64, n int, out *digest) {
		sum := 0
		for _, i := range sliceFor(positions, round, n) {
			sum += kernel.Rank1(b, i)
		}
		record(out, sum)
	}
}

func select1(d *Data) roundFunc { return singly(d.ones(), d.vector().Select1) }
func select0(d *Data) roundFunc { return singly(d.zeros(), d.vector().Select0) }

// singly returns a round that calls answer for each of its arguments.
func singly(arguments []int, answer func(int) int) roundFunc {
	return func(round uint64, n int, out *digest) {
		for _, argument := range sliceFor(arguments, round, n) {
			record(out, answer(argument))
		}
	}
}

func rank1Batch(d *Data) roundFunc {
	v := d.vector()
	return batched(d.positions(), func(dst, positions []int) { v.Rank1Batch(dst, positions) })
}

func rank0Batch(d *Data) roundFunc {
	v := d.vector()
	return batched(d.positions(), func(dst, positions []int) { v.Rank0Batch(dst, positions) })
}

func select1Batch(d *Data) roundFunc { return batched(d.ones(), d.vector().Select1Batch) }
func select0Batch(d *Data) roundFunc { return batched(d.zeros(), d.vector().Select0Batch) }

const batchLen = 1024

// batched returns a round that calls answer for batchLen arguments at a time.
func batched(arguments []int, answer func(dst, arguments []int)) roundFunc {
	dst := make([]int, batchLen)
	return func(round uint64, n int, out *digest) {
		for rest := sliceFor(arguments, round, n); len(rest) > 0; rest = rest[batchLen:] {
			answer(dst, rest[:batchLen])
			record(out, dst...)
		}
	}
}

// findBlocks finds the blocks of evenly spaced ones, as the sampling for select does.
func findBlocks(d *Data) roundFunc {
	const blocksApart = layout.Window / 2
	b := &d.vector().Bits
	gap := b.Ones / (b.WholeBlocks / blocksApart)
	ks := make([]uint32, min(batchLen, b.WholeBlocks/blocksApart/2))
	return func(round uint64, n int, out *digest) {
		r := newRandom(round)
		for ; n > 0; n -= len(ks) {
			first := r.below(b.WholeBlocks - (len(ks)+1)*blocksApart)
			k := b.OnesBefore(first)
			for j := range ks {
				ks[j] = uint32(min(k+j*gap, b.Ones-1))
			}
			for rest := ks; len(rest) > 0; first += layout.Window - 1 {
				found := kernel.FindBlocks(b, int(bitword.One), rest, first)
				if found > 0 {
					first = int(rest[found-1])
				}
				rest = rest[found:]
			}
			record(out, ks...)
		}
	}
}
