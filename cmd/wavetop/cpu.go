package main

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/dispatch"
	"github.com/wavetop/wavetop/internal/app/escape"
)

func newCPUCommand(c *console) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "cpu",
		Short: "Show which kernels run on this CPU",
		Long:  "Show the tiers that this CPU supports, and the version of each kernel in use.\nThe environment variable WAVETOP_TIER caps the tier, and WAVETOP_PROFILE names a\nprofile from 'wavetop tune'. A warning says why either is ignored.",
		Example: `  wavetop cpu
  WAVETOP_TIER=avx2 wavetop cpu --json`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkArgs(cmd, args); err != nil {
				return err
			}
			report := dispatch.Current()
			for _, warning := range report.Warnings {
				c.warn(warning)
			}
			if asJSON {
				return c.printJSON(report)
			}
			c.printCPU(report)
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func (c *console) printCPU(report dispatch.Report) {
	row := func(name, value string) { c.printf("%-25s %s\n", name, value) }
	row("tier", report.Tier)
	row("supported", strings.Join(report.Supported, " "))
	row("profile", escape.Line(cmp.Or(report.Profile, "none")))
	c.printf("kernels\n")
	for _, name := range slices.Sorted(maps.Keys(report.Kernels)) {
		row("  "+name, report.Kernels[name])
	}
	c.printf("settings\n")
	for _, name := range slices.Sorted(maps.Keys(report.Settings)) {
		row("  "+name, strconv.Itoa(report.Settings[name]))
	}
}
