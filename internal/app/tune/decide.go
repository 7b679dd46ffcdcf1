package tune

import (
	"slices"
	"time"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// decide puts the questions in turn, each on top of the answers so far, and then
// measures the result on whole queries. It starts from the defaults, whatever is in use.
func (t *tuner) decide(b *bench, inUse profile.Choices, r *Report) {
	r.Choices = profile.None()
	kernel.Apply(r.Choices)
	questions, weights := slices.DeleteFunc(questionsFor(b), question.settled), 0
	for _, q := range questions {
		weights += q.weight
	}
	final := t.Time / 10
	var asked []question
	for _, q := range questions {
		if t.ctx.Err() != nil {
			return
		}
		// Half of what is left is kept for second races, which take no longer than the first.
		left := max(0, t.left()-final)
		allowed := min(left/time.Duration(weights)*time.Duration(q.weight), left/2)
		if weights -= q.weight; !q.settled() {
			t.phase = "timing " + q.name
			timings, winner := t.try(q, b.mixed, allowed)
			if !r.InCache() {
				r.Choices = winner
			}
			kernel.Apply(r.Choices)
			r.Choices, r.Trials = kernel.Applied(), append(r.Trials, Trial{Name: q.name, Timings: timings})
			asked = append(asked, q)
		}
	}
	t.phase = "timing whole queries"
	t.conclude(b.mixed, inUse, r, final)

	// Only now is it known what stands: a later trial, or the last race, can undo an earlier one.
	for i, q := range asked {
		kernel.Apply(profile.None())
		r.Trials[i].Default = q.inUse()
		kernel.Apply(r.Choices)
		r.Trials[i].Chosen = q.inUse()
	}
}

// try keeps the choices in use unless an option wins twice, the second time in a fresh
// race: the best of several owes some of its lead to luck. Nor may it slow whole queries.
func (t *tuner) try(q question, whole load, allowed time.Duration) ([]Timing, profile.Choices) {
	options, base := q.options(), kernel.Applied()
	standing := slices.IndexFunc(options, func(o option) bool { return o.name == q.inUse() })
	contenders := make([]profile.Choices, len(options))
	for i, o := range options {
		contenders[i] = base.With(o.choices)
	}
	contenders[standing] = base // with all that earlier trials chose
	each := allowed / time.Duration(len(q.loads))
	timings, gains := make([][]Timing, len(options)), make([][]Gain, len(options))
	for _, l := range q.loads {
		times := t.race(l, contenders, each)
		for i, o := range options {
			median, spread := summarize(times[i])
			timings[i] = append(timings[i], Timing{o.name, l.name, string(l.unit), median, spread, len(times[i])})
			gains[i] = append(gains[i], gainOf(times[i], times[standing]))
		}
	}
	best := standing
	for i := range options {
		if worth(gains[i]) > worth(gains[best]) {
			best = i
		}
	}
	if best != standing && !t.confirm(contenders[best], contenders[standing], q.loads, whole, each/2) {
		best = standing
	}
	return slices.Concat(timings...), contenders[best]
}

func (t *tuner) confirm(challenger, standing profile.Choices, loads []load, whole load, each time.Duration) bool {
	duel := func(l load) Gain {
		times := t.race(l, []profile.Choices{challenger, standing}, each)
		return gainOf(times[0], times[1])
	}
	var gains []Gain
	for _, l := range loads {
		gains = append(gains, duel(l))
	}
	return worth(gains) > 0 && !duel(whole).seemsSlower()
}

// conclude measures the gains, and drops the choices if together they slow whole queries.
func (t *tuner) conclude(whole load, inUse profile.Choices, r *Report, allowed time.Duration) {
	const defaults, tuned, current = 0, 1, 2
	contenders := []profile.Choices{defaults: profile.None(), tuned: r.Choices}
	if !inUse.Empty() {
		contenders = append(contenders, inUse)
	} else if r.Choices.Empty() {
		return
	}
	times, result := t.race(whole, contenders, allowed), defaults
	if gain := gainOf(times[tuned], times[defaults]); !r.Choices.Empty() && !gain.seemsSlower() {
		result, r.OverDefault = tuned, &gain
	}
	if r.Choices = contenders[result]; !inUse.Empty() && !inUse.Equal(r.Choices) {
		r.OverProfile = new(gainOf(times[result], times[current]))
	}
}
