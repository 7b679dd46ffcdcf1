package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/dispatch"
)

func newCPU(c *console) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "cpu",
		Short: "Show which kernels run on this CPU",
		Long:  "Show the tiers that this CPU supports, and the version of each kernel in use.\nThe environment variable WAVETOP_TIER caps the tier.",
		Example: `  wavetop cpu
  WAVETOP_TIER=avx2 wavetop cpu --json`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := takes(cmd, args); err != nil {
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
	cells := len("supported")
	for name := range report.Kernels {
		cells = max(cells, len(name)+2)
	}
	c.printf("%-*s  %s\n", cells, "tier", report.Tier)
	c.printf("%-*s  %s\nkernels\n", cells, "supported", strings.Join(report.Supported, " "))
	for _, name := range slices.Sorted(maps.Keys(report.Kernels)) {
		c.printf("%-*s  %s\n", cells, "  "+name, report.Kernels[name])
	}
}
