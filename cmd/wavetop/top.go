package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func newTopCommand(c *console) *cobra.Command {
	q := &query{console: c}
	k := 10
	cmd := &cobra.Command{
		Use:   "top SOURCE... {PATTERN | -e PATTERN... | -f PATTERNS}",
		Short: "Print the documents that hold a pattern most often",
		Long: "Print the k documents that hold a pattern most often. With several patterns, they are\n" +
			"those with the highest score. Ties go to the earlier document.\n\n" + sourceHelp,
		Example: `  wavetop top src 'sync.Mutex' --snippets
  wavetop top src -e 'Lock()' -e 'Unlock()' --all --not defer --score bm25
  wavetop top proteins.wtop HHHHHH -k 3 --json
  wavetop top proteins.wtop -f motifs.txt
  wavetop top firmware --raw --hex 'de ad be ef'
  wavetop top docs -- --verbose`,
		SuggestFor: []string{"search", "query", "find", "grep"},
		RunE: func(cmd *cobra.Command, args []string) error {
			if k < 0 {
				return fmt.Errorf("-k cannot be %d; 'wavetop list' prints every document", k)
			}
			return q.runRanked(cmd, args, k)
		},
	}
	cmd.Flags().VarP((*numberFlag)(&k), "top", "k", "print at most `N` documents for a pattern")
	q.addRankedTo(cmd)
	return cmd
}
