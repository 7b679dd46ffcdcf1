package main

import (
	"math"

	"github.com/spf13/cobra"
)

func newListCommand(c *console) *cobra.Command {
	q := &query{console: c}
	cmd := &cobra.Command{
		Use:   "list SOURCE... {PATTERN | -e PATTERN... | -f PATTERNS}",
		Short: "Print every document that holds a pattern",
		Long:  "Print every document that holds a pattern, in the order of top.\n\n" + sourceHelp,
		Example: `  wavetop list code.wtop TODO
  wavetop list src docs TODO --vimgrep > errors.txt && vim -q errors.txt
  wavetop list reads.fq.gz GATTACA --both-strands | cut -f2 > names.txt`,
		RunE: func(cmd *cobra.Command, args []string) error { return q.runRanked(cmd, args, math.MaxInt) },
	}
	q.addRankedTo(cmd)
	return cmd
}
