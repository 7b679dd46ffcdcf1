package main

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/escape"
)

func newCountCommand(c *console) *cobra.Command {
	q := &query{console: c}
	cmd := &cobra.Command{
		Use:   "count SOURCE... {PATTERN | -e PATTERN... | -f PATTERNS}",
		Short: "Print how often a pattern occurs in all",
		Long:  "Print how often a pattern occurs in all documents together, or in how many documents.\n\n" + sourceHelp,
		Example: `  wavetop count code.wtop 'if err != nil'
  wavetop count code.wtop --documents -e 'Lock()' --not defer
  wavetop count genome.wtop -f primers.txt --both-strands`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return q.run(cmd, args, maxBatchPatterns, q.printCounts)
		},
	}
	cmd.Flags().BoolVar(&q.documents, "documents", false, "count documents instead of occurrences")
	q.addTo(cmd)
	return cmd
}

// count returns the occurrences in the hits of a question, or with --documents the hits. With -e it also
// returns the same for each pattern.
func (q *query) count(docs *collection, asked question) (total int, each []int) {
	switch {
	case q.isPlain() && !q.documents:
		for _, text := range q.spellings(docs, asked[0]) {
			total += docs.Count(text)
		}
		return total, nil
	case q.isPlain() && !q.bothStrands:
		return docs.DocumentCount(asked[0].text), nil
	}
	most := math.MaxInt // that one document adds
	if q.documents {
		most = 1
	}
	each = make([]int, len(asked))
	for _, hit := range q.search(docs, asked, math.MaxInt) {
		total += min(int(hit.Score), most)
		for i, freq := range hit.Freqs {
			each[i] += min(freq, most)
		}
	}
	return total, each
}

// printCounts is the answerFunc of count.
func (q *query) printCounts(docs *collection, patterns []pattern) (found bool, _ error) {
	width := q.patternWidth(patterns)
	for _, asked := range q.questions(patterns) {
		count, each := q.count(docs, asked)
		found = found || count > 0
		line := q.out.AvailableBuffer()
		switch {
		case q.json && len(q.several) > 0:
			line = append(line, `{"patterns":[`...)
			for i, p := range asked {
				line = append(appendCountJSON(line, p, each[i]), ',')
			}
			line = fmt.Appendf(line[:len(line)-1], `],"count":%d}`, count)
		case q.json:
			line = appendCountJSON(line, asked[0], count)
		case q.file == "":
			line = fmt.Append(line, count)
		case q.screen.IsTerminal():
			line = fmt.Append(append(line, q.patternColumn(asked[0], width)...), count)
		default:
			line = fmt.Appendf(escape.AppendField(line, asked[0].typed), "\t%d", count)
		}
		q.write(append(line, '\n'))
		q.explainMisses(docs, asked, count > 0)
	}
	return found, nil
}

func appendCountJSON(dst []byte, p pattern, count int) []byte {
	return fmt.Appendf(escape.AppendMember(append(dst, '{'), "pattern", p.typed), `,"count":%d}`, count)
}
