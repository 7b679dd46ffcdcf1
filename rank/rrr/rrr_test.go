package rrr_test

import (
	"fmt"
	"testing"

	"github.com/wavetop/wavetop/rank/internal/vectortest"
	"github.com/wavetop/wavetop/rank/rrr"
)

func TestVector(t *testing.T) { vectortest.CheckCompressed(t, rrr.New, rrr.Load) }

func TestSavedBytesAreTheSameEverywhere(t *testing.T) {
	vectortest.CheckSavedHash(t, rrr.New, "da9455efa90d70c5")
}

func TestZeroVector(t *testing.T) { vectortest.CheckZero(t, new(rrr.Vector)) }

func Example() {
	words := make([]uint64, 1<<14)
	for i := 0; i < 1<<20; i += 100 {
		words[i/64] |= 1 << (i % 64)
	}
	v := rrr.New(words, 1<<20)
	fmt.Println(v.Rank1(250), v.Select1(3), v.Size() < 8*len(words)/5)
	// Output: 3 300 true
}
