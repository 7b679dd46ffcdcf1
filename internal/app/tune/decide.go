package tune

import (
	"slices"
	"time"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// decide runs the trials in turn, each on top of the choices so far, and then measures
// the result on top-k queries. It starts from the defaults, whatever profile is in use.
func (t *tuner) decide(s *suite, inUse profile.Choices, r *Report) {
	r.Choices = profile.None()
	kernel.Apply(r.Choices)
	trials, weights := slices.DeleteFunc(trialsFor(s), trial.hasNoChoice), 0
	for _, tr := range trials {
		weights += tr.weight
	}
	final := t.Time / 10
	var ran []trial
	for _, tr := range trials {
		if t.ctx.Err() != nil {
			return
		}
		// A trial gets its share of the time left, but at most half: confirming a winner can take as long again.
		left := max(0, t.timeLeft()-final)
		allowed := min(left/time.Duration(weights)*time.Duration(tr.weight), left/2)
		if weights -= tr.weight; !tr.hasNoChoice() {
			t.phase = "timing " + tr.name
			timings, winner := t.runTrial(tr, s.mixed, allowed)
			if !r.InCache() {
				r.Choices = winner
			}
			kernel.Apply(r.Choices)
			r.Choices, r.Trials = kernel.Applied(), append(r.Trials, Trial{Name: tr.name, Timings: timings})
			ran = append(ran, tr)
		}
	}
	t.phase = "timing whole queries"
	t.measureOverall(s.mixed, inUse, r, final)

	// The final choices are known only here, since a later trial or measureOverall can undo an earlier one.
	for i, tr := range ran {
		kernel.Apply(profile.None())
		r.Trials[i].Default = tr.inUse()
		kernel.Apply(r.Choices)
		r.Trials[i].Chosen = tr.inUse()
	}
}

// runTrial times the options of tr, and returns the timings and the choices to go on with.
// The incumbent, which is the option in use, stays unless another beats it and is confirmed.
func (t *tuner) runTrial(tr trial, topK benchmark, allowed time.Duration) ([]Timing, profile.Choices) {
	options, base := tr.options(), kernel.Applied()
	incumbent := slices.IndexFunc(options, func(o option) bool { return o.name == tr.inUse() })
	candidates := make([]profile.Choices, len(options))
	for i, o := range options {
		candidates[i] = base.With(o.choices)
	}
	candidates[incumbent] = base // with all that earlier trials chose
	perBenchmark := allowed / time.Duration(len(tr.benchmarks))
	timings, gains := make([][]Timing, len(options)), make([][]Gain, len(options))
	for _, bench := range tr.benchmarks {
		times := t.timeRounds(bench, candidates, perBenchmark)
		for i, o := range options {
			median, spread := summarize(times[i])
			timings[i] = append(timings[i], Timing{o.name, bench.name, string(bench.unit), median, spread, len(times[i])})
			gains[i] = append(gains[i], measureGain(times[i], times[incumbent]))
		}
	}
	best := incumbent
	for i := range options {
		if score(gains[i]) > score(gains[best]) {
			best = i
		}
	}
	if best != incumbent && !t.confirm(candidates[best], candidates[incumbent], tr.benchmarks, topK, perBenchmark/2) {
		best = incumbent
	}
	return slices.Concat(timings...), candidates[best]
}

// confirm times the challenger against the incumbent once more, since the best of several
// options owes some of its lead to luck. It must win again, and not slow the top-k queries.
func (t *tuner) confirm(challenger, incumbent profile.Choices, benchmarks []benchmark, topK benchmark, perBenchmark time.Duration) bool {
	compare := func(bench benchmark) Gain {
		times := t.timeRounds(bench, []profile.Choices{challenger, incumbent}, perBenchmark)
		return measureGain(times[0], times[1])
	}
	var gains []Gain
	for _, bench := range benchmarks {
		gains = append(gains, compare(bench))
	}
	return score(gains) > 0 && !compare(topK).seemsSlower()
}

// measureOverall times all choices together on top-k queries, against the defaults and the
// profile in use. It records the gains in r, and drops the choices if they seem slower than the defaults.
func (t *tuner) measureOverall(topK benchmark, inUse profile.Choices, r *Report, allowed time.Duration) {
	const defaults, tuned, current = 0, 1, 2
	candidates := []profile.Choices{defaults: profile.None(), tuned: r.Choices}
	if !inUse.Empty() {
		candidates = append(candidates, inUse)
	} else if r.Choices.Empty() {
		return
	}
	times, result := t.timeRounds(topK, candidates, allowed), defaults
	if gain := measureGain(times[tuned], times[defaults]); !r.Choices.Empty() && !gain.seemsSlower() {
		result, r.OverDefault = tuned, &gain
	}
	if r.Choices = candidates[result]; !inUse.Empty() && !inUse.Equal(r.Choices) {
		gain := measureGain(times[result], times[current])
		r.OverProfile = &gain
	}
}
