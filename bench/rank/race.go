package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/wavetop/wavetop/bench/internal/cpp"
)

// A race holds what every table needs.
type race struct {
	peer               *cpp.Peer
	rng                *rand.Rand
	n, queries, rounds int
}

// A row is one comparison. Ours answers all the queries and returns the answers' sum.
type row struct {
	name, peer string
	dependent  bool
	queries    []int
	symbols    []uint32 // a second argument for each query, if it takes one
	ours       func(queries []int) uint64
}

func (r *race) randomInts(count, limit int) []int {
	s := make([]int, count)
	for i := range s {
		s[i] = r.rng.IntN(limit)
	}
	return s
}

func send[T uint32 | uint64](r *race, what string, n int, items []T) error {
	payload, err := binary.Append(nil, binary.NativeEndian, items)
	if err != nil {
		return err
	}
	return r.peer.Ask(fmt.Sprint(what, " ", n), payload)
}

// build has the peer build a structure.
func (r *race) build(name string) (took time.Duration, size int, err error) {
	err = r.peer.Ask("build "+name, nil, &took, &size)
	return took, size, err
}

// fastest returns the shortest time that f took in any round.
func (r *race) fastest(f func()) time.Duration {
	best := time.Duration(math.MaxInt64)
	for range r.rounds {
		start := time.Now()
		f()
		best = min(best, time.Since(start))
	}
	return best
}

func perQuery(took time.Duration, queries []int) float64 {
	return float64(took) / float64(len(queries))
}

func (r *race) printRows(rows []row) error {
	fmt.Println("| ours | ns | SDSL | ns | times as fast |\n| --- | ---: | --- | ---: | ---: |")
	for _, row := range rows {
		ours, theirs, err := r.time(row)
		if err != nil {
			return err
		}
		name := "`" + row.name + "`"
		if row.dependent {
			name += ", dependent"
		}
		fmt.Printf("| %s | %.1f | `%s` | %.1f | %.1f |\n", name, perQuery(ours, row.queries), row.peer, perQuery(theirs, row.queries), float64(theirs)/float64(ours))
	}
	return nil
}

func (r *race) time(row row) (ours, theirs time.Duration, err error) {
	wide := make([]uint64, len(row.queries))
	for i, q := range row.queries {
		wide[i] = uint64(q)
	}
	if err := send(r, "queries", len(wide), wide); err != nil {
		return 0, 0, err
	}
	if err := send(r, "symbols", len(row.symbols), row.symbols); err != nil {
		return 0, 0, err
	}
	request := "time " + row.peer
	if row.dependent {
		request += " 1"
	}
	ours, theirs = math.MaxInt64, math.MaxInt64
	for range r.rounds {
		start := time.Now()
		sum := row.ours(row.queries)
		ours = min(ours, time.Since(start))

		var took time.Duration
		var peerSum uint64
		if err := r.peer.Ask(request, nil, &took, &peerSum); err != nil {
			return 0, 0, err
		}
		if sum != peerSum {
			return 0, 0, fmt.Errorf("the answers of %s sum to %d, those of %s to %d", row.name, sum, row.peer, peerSum)
		}
		theirs = min(theirs, took)
	}
	return ours, theirs, nil
}

// inBatches answers queries 4096 at a time. First is the number of the batch's first query.
func inBatches[T int | uint32](answer func(dst []T, queries []int, first int)) func([]int) uint64 {
	dst := make([]T, 4096)
	return func(queries []int) (sum uint64) {
		for first := 0; first < len(queries); first += len(dst) {
			n := min(len(dst), len(queries)-first)
			answer(dst, queries[first:first+n], first)
			for _, a := range dst[:n] {
				sum += uint64(a)
			}
		}
		return sum
	}
}
