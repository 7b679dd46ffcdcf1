package main

import (
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
)

// A workload is patterns of one length, each to be asked once.
type workload struct {
	name     string
	patterns [][]byte
	k        int
}

func sampled(c *corpus.Collection, m, k, count int) workload {
	return workload{fmt.Sprintf("m=%d k=%d", m, k), c.Patterns(m, count), k}
}

// workloads returns the cells of the race or, for cliffs, those that look for a weak spot.
func workloads(c *corpus.Collection, cliffs bool, count int) []workload {
	list := []workload{sampled(c, 3, 1, count), sampled(c, 3, 10, count), sampled(c, 8, 1, count), sampled(c, 8, 10, count)}
	if cliffs {
		list = []workload{{"absent m=20", c.Scrambled(20, count), 10}}
		for _, mk := range [][2]int{{1, 10}, {2, 10}, {3, 1}, {8, 10}, {20, 10}, {200, 10}, {3, 100}, {8, 100}, {3, 1000}, {8, 1000}} {
			list = append(list, sampled(c, mk[0], mk[1], count))
		}
	}
	return slices.DeleteFunc(list, func(w workload) bool { return len(w.patterns) == 0 })
}
