package repair_test

import (
	"fmt"
	"testing"

	"github.com/wavetop/wavetop/rank/internal/vectortest"
	"github.com/wavetop/wavetop/rank/repair"
)

func TestVector(t *testing.T) { vectortest.CheckCompressed(t, repair.New, repair.Load) }

func TestSavedBytesAreTheSameEverywhere(t *testing.T) {
	vectortest.CheckSavedHash(t, repair.New, "526cc8383b283ca5")
}

func TestZeroVector(t *testing.T) { vectortest.CheckZero(t, new(repair.Vector)) }

func Example() {
	words := make([]uint64, 1<<14)
	for i := range words {
		words[i] = uint64(i%100+1) * 0x9e3779b97f4a7c15 // 100 irregular words, again and again
	}
	v := repair.New(words, 1<<20)
	fmt.Println(v.Rank1(8), v.Select1(2), v.Size() < 8*len(words)/10)
	// Output: 3 4 true
}
