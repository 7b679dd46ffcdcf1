package main

import (
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/wavetop/wavetop/bench/internal/cpp"
	"github.com/wavetop/wavetop/internal/mem"
	"github.com/wavetop/wavetop/rank/rrr"
)

//go:embed peer/sdsl.cpp
var peerSource string

func raceRRR(n, queries int) (err error) {
	peer, err := cpp.Start(peerSource)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, peer.Close()) }()
	fmt.Println("| ones | bits a bit | `Get` | `Rank1` | `Rank1Batch` | `Select1` | `Select1Batch` |")
	fmt.Println("| ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
	for _, density := range []uint8{2, 13, 51, 128, 243} {
		if err := raceRow(peer, n, queries, density); err != nil {
			return err
		}
	}
	return nil
}

// randomWords sets each bit with a chance of density/256.
func randomWords(n int, density uint8) []uint64 {
	rng, words := rand.NewPCG(3, 4), make([]uint64, n/64)
	for i := range words {
		for bit := range 8 {
			if density>>bit&1 == 1 {
				words[i] |= rng.Uint64()
			} else {
				words[i] &= rng.Uint64()
			}
		}
	}
	return words
}

func raceRow(peer *cpp.Peer, n, queries int, density uint8) error {
	words := randomWords(n, density)
	v := rrr.New(words, n)
	var size int
	if err := peer.Ask(fmt.Sprint("bits ", n), mem.Bytes(words), new(time.Duration), &size); err != nil {
		return err
	}
	fmt.Printf("| %.1f%% | %.3f / %.3f |", float64(density)/2.56, bitsEach(v.Size(), n), bitsEach(size, n))
	get := func(i int) int {
		if v.Get(i) {
			return 1
		}
		return 0
	}
	positions, ks := randomInts(queries, n), randomInts(queries, v.Ones())
	for _, c := range []cell{
		{"access", positions, oneByOne(get)},
		{"rank", positions, oneByOne(v.Rank1)},
		{"rank", positions, v.Rank1Batch},
		{"select", ks, oneByOne(v.Select1)},
		{"select", ks, v.Select1Batch},
	} {
		if err := c.race(peer); err != nil {
			return err
		}
	}
	fmt.Println()
	return nil
}

func oneByOne(answer func(int) int) func(dst, queries []int) {
	return func(dst, queries []int) {
		for j, q := range queries {
			dst[j] = answer(q)
		}
	}
}

// A cell is one operation, which both sides do on the same queries.
type cell struct {
	request string
	queries []int
	ours    func(dst, queries []int)
}

func (c cell) race(peer *cpp.Peer) error {
	var payload []byte
	for _, q := range c.queries {
		payload = binary.NativeEndian.AppendUint64(payload, uint64(q))
	}
	if err := peer.Ask(fmt.Sprint("queries ", len(c.queries)), payload); err != nil {
		return err
	}
	answers := make([]int, len(c.queries))
	ours, theirs := time.Duration(math.MaxInt64), time.Duration(math.MaxInt64)
	var sum uint64
	for range rounds {
		start := time.Now()
		c.ours(answers, c.queries)
		ours = min(ours, time.Since(start))

		var took time.Duration
		if err := peer.Ask(c.request, nil, &took, &sum); err != nil {
			return err
		}
		theirs = min(theirs, took)
	}
	for _, a := range answers {
		sum -= uint64(a)
	}
	if sum != 0 {
		return fmt.Errorf("the answers to %s differ from SDSL's", c.request)
	}
	fmt.Printf(" %d / %d |", int64(ours)/int64(len(answers)), int64(theirs)/int64(len(answers)))
	return nil
}
