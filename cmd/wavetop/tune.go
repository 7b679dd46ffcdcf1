package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/dispatch"
	"github.com/wavetop/wavetop/internal/app/tune"
	"github.com/wavetop/wavetop/internal/kernel/profile"
	"github.com/wavetop/wavetop/internal/store/container"
)

type tuneFlags struct {
	output        string
	force, asJSON bool
	time          time.Duration
	memory        memoryFlag
}

func newTuneCommand(c *console) *cobra.Command {
	var flags tuneFlags
	cmd := &cobra.Command{
		Use:   "tune [-o PROFILE]",
		Short: "Find the fastest kernels and settings for this machine",
		Long: `Check and time every version of every kernel, and try vector widths, gathers, prefetch
distances and batch widths. A default is kept unless another choice wins by more than the noise.

The environment variable WAVETOP_PROFILE puts a profile to use. Answers never change.`,
		Example: `  wavetop tune -o host.json
  WAVETOP_PROFILE=host.json wavetop cpu
  wavetop tune --time 5m --json > measurements.json`,
		SuggestFor:        []string{"bench", "benchmark", "profile"},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkArgs(cmd, args); err != nil {
				return err
			}
			if flags.time <= 0 {
				return usageError(cmd, "--time must be more than 0")
			}
			if cmd.Flags().Changed("output") {
				if err := flags.checkOutput(cmd.Context()); err != nil {
					return err
				}
			}
			return interruptibly(cmd.Context(), func(ctx context.Context) error { return c.tune(ctx, flags) })
		},
	}
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write the choices to this `PROFILE`")
	cmd.Flags().BoolVar(&flags.force, "force", false, "overwrite PROFILE even if it is not a profile, or the run was too small to replace it")
	cmd.Flags().BoolVar(&flags.asJSON, "json", false, "print the measurements as one JSON object")
	cmd.Flags().DurationVar(&flags.time, "time", time.Minute, "take about this `TIME`, as in 90s; a longer run sees smaller gains")
	cmd.Flags().Var(&flags.memory, "memory", "bound the data that is timed, as in 2G (default two thirds of what there is)")
	return cmd
}

// checkOutput fails, before any measuring, if the profile cannot be written or would replace a file that
// is not one.
func (f tuneFlags) checkOutput(ctx context.Context) error {
	if f.output == "" || f.output == "-" {
		return errors.New("give -o a file name; --json prints the choices with the measurements")
	}
	trial, err := container.Create(ctx, f.output)
	if err != nil {
		return err
	}
	trial.Abort()
	if old, err := os.Stat(f.output); err == nil && old.Size() > 0 && !f.force && !profile.IsAt(f.output) {
		return fmt.Errorf("%s exists and is not a profile; --force overwrites it", f.output)
	}
	return nil
}

// save writes the profile. If this run was too short or too small to be trusted, it takes --force to replace
// a profile that has choices, or that may have some behind a typing error.
func (f tuneFlags) save(ctx context.Context, r tune.Report) error {
	old, err := profile.Read(f.output)
	if (r.TooFewRounds() || r.InCache()) && !f.force && profile.IsAt(f.output) && (err != nil || !old.Empty()) {
		return fmt.Errorf("%s is left as it was, since this run was too small to replace its choices; --force overwrites it", f.output)
	}
	return container.Replace(ctx, f.output, profile.Format(r.Host.CPU, r.Choices))
}

// warnIfUnreliable warns if the run had too little time or data for its result to be trusted.
func (c *console) warnIfUnreliable(r tune.Report) {
	if r.TooFewRounds() {
		c.warn("some trials had too few rounds to tell a gain from noise; give a longer --time")
	}
	if r.InCache() {
		c.warn("the data may have fitted in the cache, so nothing was chosen; give more --time, and 1G or more of --memory")
	} else if r.IndexInCache() {
		c.warn("the index may have fitted in the cache; more --time or --memory gives a surer result")
	}
}

func (c *console) tune(ctx context.Context, flags tuneFlags) error {
	for _, warning := range dispatch.Current().Warnings {
		c.warn(warning)
	}
	stop := c.showProgress()
	report, err := tune.Run(ctx, tune.Options{Time: flags.time, Memory: flags.memory.setLimit(), Progress: c.status.Advance})
	stop()
	if err != nil {
		return err
	}
	// The profile is saved before the report is printed, so that it is not lost if standard output is
	// closed.
	var saveErr error
	if flags.output != "" {
		saveErr = flags.save(ctx, report)
	}
	if flags.asJSON {
		err = c.printJSON(report)
	} else {
		c.printTuning(report)
	}
	c.warnIfUnreliable(report)
	switch {
	case saveErr != nil:
		return saveErr
	case flags.output != "":
		c.note(fmt.Sprintf("wrote %s; set %s to its path to use it", flags.output, profile.Variable))
	case !report.Choices.Empty():
		c.note("nothing was saved; -o PROFILE writes the choices to a file")
	}
	return err
}
