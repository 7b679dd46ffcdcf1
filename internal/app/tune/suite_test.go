package tune

import (
	"strings"
	"testing"
	"time"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func TestCheckVersionsNamesAWrongOne(t *testing.T) {
	k := kernel.Lookup("Rank1")
	if len(k.Usable()) == 1 {
		t.Skip("only the twin is usable")
	}
	before := k.Active()
	right := workload.Prepared{Digest: func() uint64 { return 0 }}
	wrong := workload.Prepared{Digest: func() uint64 { return uint64(min(k.Active().Tier, tier.AVX2)) }}
	if err := checkVersions(k, right); err != nil {
		t.Error(err)
	}
	if err := checkVersions(k, right, wrong); err == nil || !strings.Contains(err.Error(), "avx2 version of Rank1") || k.Active() != before {
		t.Errorf("got %v, and %s is in use", err, k.Active().Name)
	}
}

func TestSizesFollowTheTimeAndTheMemory(t *testing.T) {
	for _, c := range []struct {
		perMebibyte time.Duration
		most, want  int
	}{
		{10 * time.Millisecond, 64, 64},
		{10 * time.Millisecond, 63, 32},
		{100 * time.Millisecond, 64, 32},
		{time.Minute, 64, 2},
		{0, 1, 1},
	} {
		s, built := simulate(t.Context(), t, 1), 0
		size, err := s.buildLargest(2*mebibyte, int64(c.most)*mebibyte, 5*time.Second, func(size int) error {
			s.clock, built = s.clock.Add(c.perMebibyte*time.Duration(size/mebibyte)), size
			return nil
		})
		if err != nil || size != c.want*mebibyte || built != size {
			t.Errorf("%+v: got %d, built %d, error %v", c, size, built, err)
		}
	}
}

func TestLinkVisitsEveryLine(t *testing.T) {
	words := make([]uint64, 1<<12)
	linkCacheLines(words)
	hops := 1
	for at := words[0]; at != 0 && hops <= len(words); at = words[at] {
		hops++
	}
	if hops != len(words)/lineWords {
		t.Errorf("the cycle has %d lines of %d", hops, len(words)/lineWords)
	}
}

func TestMadeUpPatternsMostlyOccur(t *testing.T) {
	c, err := simulate(t.Context(), t, 1).newCollection(cacheBytes)
	if err != nil {
		t.Fatal(err)
	}
	found, widespread := 0, 0
	for _, hits := range c.index.TopBatch(c.nextPatterns(), 10) {
		found, widespread = found+min(len(hits), 1), widespread+len(hits)/10
	}
	if found < queriesPerCall*9/10 || widespread < queriesPerCall/10 || widespread > queriesPerCall*9/10 {
		t.Errorf("of %d patterns %d occur, and %d in ten documents or more", queriesPerCall, found, widespread)
	}
}
