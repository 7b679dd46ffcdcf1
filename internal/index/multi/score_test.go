package multi

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLnIsWithinAUnitOfTheLibrarys(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		df := 1 + rng.IntN(1<<rng.IntN(30))
		x := float64(df+rng.IntN(1<<rng.IntN(30))) / float64(df)
		if got, want := ln(x), math.Log(x); math.Nextafter(got, want) != want {
			t.Fatalf("ln(%v) = %v, want %v", x, got, want)
		}
	}
	if got := ln(1); got != 0 || math.Signbit(got) {
		t.Errorf("ln(1) = %v", got)
	}
}
