package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/docker/go-units"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/terminal"
	"github.com/wavetop/wavetop/internal/app/tune"
)

// printTuning prints the machine, the timings and the choices. The choices come last, so that they stay on
// the screen.
func (c *console) printTuning(r tune.Report) {
	c.printHost(r)
	var columns []string
	for _, trial := range r.Trials {
		if workloads := trial.Workloads(); !slices.Equal(workloads, columns) {
			columns = workloads
			c.printColumns(columns)
		}
		c.printTrial(trial, len(columns))
	}
	c.printf("\n")
	c.printVerdict(r)
}

func (c *console) printFact(name, format string, args ...any) {
	c.printf("%-11s %s\n", name, fmt.Sprintf(format, args...))
}

func binarySize(bytes int) string {
	if bytes == 0 {
		return "unknown"
	}
	return units.CustomSize("%.4g %s", float64(bytes), 1024, []string{"B", "KiB", "MiB", "GiB"})
}

func (c *console) printHost(r tune.Report) {
	h := r.Host
	c.printFact("cpu", "%s", escape.Line(cmp.Or(h.Brand, "unknown")))
	c.printFact("model", "%s", escape.Line(h.CPU))
	c.printFact("tier", "%s", h.Tier)
	c.printFact("caches", "L1 %s, L2 %s, L3 %s", binarySize(h.L1), binarySize(h.L2), binarySize(h.L3))
	c.printFact("memory", "%.0f ns a dependent read, %.1f GB/s on one core", h.Latency, h.Bandwidth)
	c.printFact("huge pages", "%s; %.0f%% of a large array got them", h.HugePages, 100*h.HugeShare)
	c.printFact("checked", "%s in assembly, against the fallback", plural(r.Checked, "version"))
	c.printFact("timed on", "%s (cache), %s (memory), an index of %s",
		binarySize(r.Sizes.Cache), binarySize(r.Sizes.Memory), binarySize(r.Sizes.Index))
}

// A row of timings starts with the trial's name and one of its options, and has a column for each
// workload.
const trialRow, timingCells = "%-23s %-15s", 17

func (c *console) printColumns(workloads []string) {
	line := fmt.Sprintf(trialRow, "", "")
	for _, name := range workloads {
		line += fmt.Sprintf("%*s", timingCells, name)
	}
	c.printf("\n%s\n", c.screen.Paint(terminal.Faint, line))
}

// printTrial prints a row for each option of a trial. columns is the number of its workloads.
func (c *console) printTrial(trial tune.Trial, columns int) {
	name := trial.Name
	for timings := range slices.Chunk(trial.Timings, columns) {
		option := timings[0].Option
		line := fmt.Sprintf(trialRow, name, option)
		for _, t := range timings {
			line += fmt.Sprintf("%*s", timingCells, fmt.Sprintf("%s %4s", speed(t), fmt.Sprintf("±%.0f%%", 100*t.Spread)))
		}
		switch option {
		case trial.Default:
			line += c.screen.Paint(terminal.Cyan, "  default")
		case trial.Chosen:
			line += c.screen.Paint(terminal.Yellow, "  chosen")
		}
		c.printf("%s\n", line)
		name = ""
	}
}

// speed formats a timing: in GB/s for work on bytes, and otherwise in nanoseconds.
func speed(t tune.Timing) string {
	value, unit := t.Nanos, "ns"
	if t.Unit == "bytes" {
		value, unit = 1/t.Nanos, "GB/s"
	}
	decimals := 0
	if value < 99.95 {
		decimals = 1
	}
	return fmt.Sprintf("%.*f %-4s", decimals, value, unit)
}

// printVerdict prints the choices, and what they gain in top-k queries.
func (c *console) printVerdict(r tune.Report) {
	var choices []string
	for _, name := range slices.Sorted(maps.Keys(r.Choices.Kernels)) {
		choices = append(choices, name+" "+r.Choices.Kernels[name])
	}
	for _, name := range slices.Sorted(maps.Keys(r.Choices.Settings)) {
		choices = append(choices, fmt.Sprint(name, " ", r.Choices.Settings[name]))
	}
	none := "none: nothing beats the defaults by more than the noise"
	if r.InCache() {
		none = "none: too little data was timed"
	}
	c.printFact("choices", "%s", cmp.Or(strings.Join(choices, ", "), none))
	c.printGain("top-k", "the defaults", r.OverDefault)
	if r.OverProfile != nil {
		c.printGain("", "the profile in use", r.OverProfile)
	}
}

// printGain prints how the choices compare with the baseline that over names. A nil g prints as no gain.
func (c *console) printGain(name, over string, g *tune.Gain) {
	verdict, figures := "no gain over "+over, ""
	switch {
	case g == nil:
	case g.TooFewRounds():
		verdict = "too few rounds to compare with " + over
	case g.Wins() || g.Loses():
		verdict, figures = fmt.Sprintf("%.2f times as fast as %s", g.Ratio, over), fmt.Sprintf(" (%.2f to %.2f)", g.Low, g.High)
	default:
		figures = fmt.Sprintf(" (%.2f to %.2f times as fast)", g.Low, g.High)
	}
	c.printFact(name, "%s%s", c.screen.Paint(terminal.Bold, verdict), figures)
}
