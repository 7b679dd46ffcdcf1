package tune

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// A simulation is a noisy machine, whose clock moves only when one of its benchmarks runs.
type simulation struct {
	*tuner
	clock time.Time
	rng   *rand.Rand
	bytes int // of the data in memory
}

func simulate(ctx context.Context, t *testing.T, seed uint64) *simulation {
	t.Helper()
	saved := kernel.Applied()
	t.Cleanup(func() { kernel.Apply(saved) })
	s := &simulation{rng: rand.New(rand.NewPCG(seed, 0)), bytes: 256 * mebibyte}
	s.tuner = &tuner{
		Options: Options{Time: time.Minute, Progress: func(string, float64) {}},
		ctx:     ctx, now: func() time.Time { return s.clock },
	}
	return s
}

// benchmark returns one whose calls take about cost milliseconds: the machine drifts by a
// factor of two, jitters by a tenth, and now and then stalls.
func (s *simulation) benchmark(cost func() float64) benchmark {
	return benchmark{name: "simulated", work: 1, do: func() {
		noise := (1.5 + math.Sin(s.clock.Sub(s.start).Seconds())/2) * (0.9 + s.rng.Float64()/5)
		if s.rng.IntN(100) == 0 {
			noise *= 10
		}
		s.clock = s.clock.Add(time.Duration(cost() * noise * float64(time.Millisecond)))
	}}
}

func constant() float64 { return 1 }

// decideWith runs the tuner on simulated costs. topK is that of the top-k queries. kernels has
// some kernels' costs in the cache and in memory, and the others cost 1.
func (s *simulation) decideWith(inUse profile.Choices, topK func() float64, kernels map[string][2]func() float64) (r Report) {
	b := &suite{kernels: map[string][]benchmark{}, single: s.benchmark(topK), batched: s.benchmark(topK), mixed: s.benchmark(topK)}
	for _, k := range kernel.All() {
		costs, special := kernels[k.Name]
		if !special {
			costs = [2]func() float64{constant, constant}
		}
		b.kernels[k.Name] = []benchmark{s.benchmark(costs[inCache]), s.benchmark(costs[inMemory])}
	}
	kernel.Apply(inUse)
	r.Sizes.Memory = s.bytes
	s.decide(b, inUse, &r)
	return r
}

// costWhen returns a cost function: cost while a setting has the given value, and otherwise 1.
func costWhen(s *kernel.Setting, value int, cost float64) func() float64 {
	return func() float64 {
		if s.Get() == value {
			return cost
		}
		return 1
	}
}

func setting(name string, value int) profile.Choices {
	return profile.Choices{Settings: map[string]int{name: value}}
}

func TestNoiseAloneChangesNothing(t *testing.T) {
	for seed := range uint64(3) {
		s := simulate(t.Context(), t, seed)
		if r := s.decideWith(profile.None(), constant, nil); !r.Choices.Empty() || r.OverDefault != nil || r.OverProfile != nil || r.TooFewRounds() {
			t.Errorf("seed %d: chose %v, with the gains %v and %v", seed, r.Choices, r.OverDefault, r.OverProfile)
		}
	}
}

func TestRecoversFromABadProfile(t *testing.T) {
	r := simulate(t.Context(), t, 1).decideWith(setting("batch_width", 1), costWhen(&kernel.BatchWidth, 1, 2), nil)
	if g := r.OverProfile; !r.Choices.Empty() || r.OverDefault != nil || g == nil || !g.Wins() || math.Abs(g.Ratio-2) > 0.2 {
		t.Errorf("chose %v, with the gains %v and %v", r.Choices, r.OverDefault, g)
	}
}

func TestFindsARealGainWithinTheTime(t *testing.T) {
	s := simulate(t.Context(), t, 1)
	r := s.decideWith(profile.None(), costWhen(&kernel.BatchWidth, 64, 0.8), nil)
	if g := r.OverDefault; !r.Choices.Equal(setting("batch_width", 64)) || g == nil || !g.Wins() || math.Abs(g.Ratio-1.25) > 0.1 {
		t.Errorf("chose %v, with the gain %v", r.Choices, g)
	}
	if last := r.Trials[len(r.Trials)-1]; last.Name != "batch_width" || last.Default != "16" || last.Chosen != "64" {
		t.Errorf("the last trial is %+v", last)
	}
	if took := s.clock.Sub(s.start); took > s.Time*21/20 {
		t.Errorf("it took %v", took)
	}
}

func TestWhatAWinnerMustSurvive(t *testing.T) {
	scan := &kernel.ScanPrefetch
	faster, slower := costWhen(scan, 512, 0.5), costWhen(scan, 512, 1.5)
	for name, c := range map[string]struct {
		cache, memory, topK func() float64
		chosen              bool
	}{
		"faster in one place":  {constant, faster, constant, true},
		"slower in the other":  {slower, faster, constant, false},
		"slower top-k queries": {faster, faster, slower, false},
	} {
		r := simulate(t.Context(), t, 1).decideWith(profile.None(), c.topK, map[string][2]func() float64{"CountEqual": {c.cache, c.memory}})
		if r.Choices.Equal(setting(scan.Name, 512)) != c.chosen {
			t.Errorf("%s: chose %v", name, r.Choices)
		}
	}
}

func TestLuckyWinnerFailsConfirmation(t *testing.T) {
	s, rounds := simulate(t.Context(), t, 1), 0
	s.Progress = func(string, float64) { rounds++ }
	lucky := s.benchmark(func() float64 {
		if rounds < maxRounds {
			return costWhen(&kernel.BatchWidth, 8, 0.5)()
		}
		return 1
	})
	kernel.Apply(profile.None())
	timings, winner := s.runTrial(settingTrial(&kernel.BatchWidth, 1, []benchmark{lucky}, 8), s.benchmark(constant), 10*time.Second)
	if !winner.Empty() || timings[0].Nanos > 0.7*timings[1].Nanos {
		t.Errorf("chose %v after %+v", winner, timings)
	}
}

func TestChoicesThatSlowQueriesTogetherAreDropped(t *testing.T) {
	const tooShortForProof = 5 * time.Millisecond
	for _, allowed := range []time.Duration{time.Second, tooShortForProof} {
		s, r := simulate(t.Context(), t, 1), Report{Choices: setting("batch_width", 8)}
		s.measureOverall(s.benchmark(costWhen(&kernel.BatchWidth, 8, 1.3)), profile.None(), &r, allowed)
		if !r.Choices.Empty() || r.OverDefault != nil {
			t.Errorf("in %v: got %+v", allowed, r)
		}
	}
}

func TestDataThatFitsInTheCacheDecidesNothing(t *testing.T) {
	s := simulate(t.Context(), t, 1)
	s.bytes = 4 * mebibyte
	if r := s.decideWith(profile.None(), costWhen(&kernel.BatchWidth, 64, 0.8), nil); !r.InCache() || !r.Choices.Empty() {
		t.Errorf("chose %v", r.Choices)
	}
}

func TestCancellingEndsTheRounds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := simulate(ctx, t, 1)
	s.Progress = func(string, float64) { cancel() }
	if s.decideWith(profile.None(), constant, nil); s.clock.Sub(s.start) > time.Second {
		t.Errorf("it went on for %v", s.clock.Sub(s.start))
	}
}
