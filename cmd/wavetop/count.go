package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/escape"
)

func newCountCommand(c *console) *cobra.Command {
	q := &query{console: c}
	cmd := &cobra.Command{
		Use:   "count SOURCE... {PATTERN | -f PATTERNS}",
		Short: "Print how often a pattern occurs in all",
		Long:  "Print how often a pattern occurs in all documents together.\n\n" + sourceHelp,
		Example: `  wavetop count code.wtop 'if err != nil'
  wavetop count genome.wtop -f primers.txt`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return q.run(cmd, args, maxBatchPatterns, q.printCounts)
		},
	}
	q.addTo(cmd)
	return cmd
}

// printCounts is the answerFunc of count.
func (q *query) printCounts(docs *collection, patterns []pattern) (found bool, _ error) {
	width := q.patternWidth(patterns)
	for _, p := range patterns {
		count := docs.Count(p.text)
		found = found || count > 0
		line := q.out.AvailableBuffer()
		switch {
		case q.json:
			line = fmt.Appendf(escape.AppendMember(append(line, '{'), "pattern", p.typed), `,"count":%d}`, count)
		case q.file == "":
			line = fmt.Append(line, count)
		case q.screen.IsTerminal():
			line = fmt.Append(append(line, q.patternColumn(p, width)...), count)
		default:
			line = fmt.Appendf(escape.AppendField(line, p.typed), "\t%d", count)
		}
		q.write(append(line, '\n'))
		if count == 0 {
			q.explainMiss(docs, p)
		}
	}
	return found, nil
}
