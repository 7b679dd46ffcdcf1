package dac

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// skewed draws values whose length in bits is geometric with the given mean.
func skewed(n int, meanBits float64) []int {
	rng, values := rand.New(rand.NewPCG(1, 2)), make([]int, n)
	for i := range values {
		values[i] = rng.Int() >> max(bits.UintSize-1-int(rng.ExpFloat64()*meanBits), 0)
	}
	return values
}

func TestValuesComeBack(t *testing.T) {
	for _, values := range [][]int{nil, {0}, {math.MaxInt}, make([]int, 999), skewed(64, 3), skewed(50000, 0.4), skewed(50000, 4), skewed(50000, 40)} {
		a := codectest.Reload(t, New(values), Decode)
		if a.Len() != len(values) {
			t.Fatalf("Len = %d, want %d", a.Len(), len(values))
		}
		for i, want := range values {
			if got := a.Get(i); got != want {
				t.Fatalf("value %d of %d is %d, want %d", i, len(values), got, want)
			}
		}
	}
}

func TestWidthsBeatEveryOtherChoice(t *testing.T) {
	const longest = 9
	rng := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		var h histogram
		for l := range longest + 1 {
			h[l] = 1 + rng.Int64N(1<<rng.IntN(22))
		}
		// Bit t of cuts starts another level after t bits.
		cost := func(cuts int) (total int64) {
			for l, count := range h[:longest+1] {
				passed := cuts & (1<<l - 1)
				stored := bits.TrailingZeros(uint((cuts | 1<<longest) &^ passed))
				flags := min(bits.OnesCount(uint(passed))+1, bits.OnesCount(uint(cuts)))
				total += count * int64(stored*bitCost+flags*flagCost)
			}
			return total + int64(bits.OnesCount(uint(cuts)))*levelCost
		}
		chosen, stored := 0, 0
		for _, width := range h.bestWidths() {
			stored += width
			chosen |= 1 << stored
		}
		for cuts := range 1 << longest {
			if stored != longest || cost(cuts) < cost(chosen&^(1<<longest)) {
				t.Fatalf("for %v, cuts %b beat widths %v", h[:longest+1], cuts, h.bestWidths())
			}
		}
	}
}

func TestSmallValuesTakeLittleRoom(t *testing.T) {
	values := skewed(50000, 3)
	flat := packed.Pack(values)
	if got := codec.Size(New(values)); got > codec.Size(&flat)/4 {
		t.Errorf("%d bytes, against %d at one width", got, codec.Size(&flat))
	}
}

func TestDamaged(t *testing.T) {
	codectest.Damage(t, New(skewed(9000, 4)), Decode, func(a *Array) {
		if a.Len() < 0 {
			t.Fatalf("Len = %d", a.Len())
		}
		for i := -7; i < 9100; i += 7 {
			a.Get(i) // must not panic
		}
	})
}
