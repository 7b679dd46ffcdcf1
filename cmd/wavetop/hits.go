package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/topk"
)

// Patterns are answered in batches of at most maxBatchPatterns. With a large k the batches are smaller, so
// that about maxBatchHits hits at most are in memory at once.
const maxBatchPatterns, maxBatchHits = 256, 1 << 20

// A hitRow is a hit with all that is printed about it.
type hitRow struct {
	topk.Result
	asked    question
	name     string
	file     string      // set if a record of another file has the same name
	repeated bool        // another hit of the question has the same name
	snippets [][]snippet // by pattern, or nil
}

// present returns the patterns that occur in the hit.
func (r hitRow) present() (patterns []pattern) {
	for i, p := range r.asked {
		if r.Freqs[i] > 0 {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// occurrences returns those of all the patterns in the hit.
func (r hitRow) occurrences() (sum int) {
	for _, freq := range r.Freqs {
		sum += freq
	}
	return sum
}

// addRankedTo adds the flags of top and list, the commands that print ranked documents.
func (q *query) addRankedTo(cmd *cobra.Command) {
	cmd.Flags().Var(textFlag{&q.score}, "score", "rank by `SCORE`: "+strings.Join(enumNames(topk.ScoreSum), ", "))
	cmd.Flags().BoolVarP(&q.snippets, "snippets", "s", false, "show a few occurrences of each hit in context")
	cmd.Flags().BoolVar(&q.vimgrep, "vimgrep", false, "print NAME:LINE:COLUMN:TEXT for each occurrence, for an editor")
	q.addTo(cmd)
}

// runRanked prints the top k documents for each question.
func (q *query) runRanked(cmd *cobra.Command, args []string, k int) error {
	if q.vimgrep && (q.json || q.snippets) {
		return errors.New("--vimgrep is a form of output of its own, so it cannot go with --json or --snippets")
	}
	batch := min(maxBatchPatterns, 1+maxBatchHits/max(k, 1))
	return q.run(cmd, args, batch, func(docs *collection, patterns []pattern) (bool, error) {
		questions := q.questions(patterns)
		return q.printHits(docs, questions, q.rank(docs, questions, k))
	})
}

// rank returns the k best hits of each question.
func (q *query) rank(docs *collection, questions []question, k int) [][]topk.Result {
	answers := make([][]topk.Result, len(questions))
	if !q.isPlain() || q.bothStrands || q.score != topk.ScoreSum {
		for i, asked := range questions {
			answers[i] = q.search(docs, asked, k)
		}
		return answers
	}
	batch, total := docs.TopBatch(textsOf(slices.Concat(questions...)), k), 0
	for _, hits := range batch {
		total += len(hits)
	}
	results, freqs := make([]topk.Result, total), make([]int, total)
	for i, hits := range batch {
		for j, hit := range hits {
			freqs[j], results[j] = hit.Freq, topk.Result{Doc: hit.Doc, Score: float64(hit.Freq), Freqs: freqs[j : j+1]}
		}
		answers[i], results, freqs = results[:len(hits)], results[len(hits):], freqs[len(hits):]
	}
	return answers
}

// printHits prints answers[i] for each questions[i]: for an editor, as JSON, as a table on a terminal, or
// else as plain text.
func (q *query) printHits(docs *collection, questions []question, answers [][]topk.Result) (found bool, err error) {
	asTable := q.screen.IsTerminal() && !q.json && !q.vimgrep
	var layout table
	if asTable {
		layout = q.newTable(docs, questions, answers)
	}
	for i, hits := range answers {
		found = found || len(hits) > 0
		if asTable && len(hits) == 0 {
			q.noteNoHits(questions[i])
		}
		q.explainMisses(docs, questions[i], len(hits) > 0)
		var uses map[string]int
		if asTable {
			uses = countNames(docs, hits)
		}
		for _, hit := range hits {
			r := hitRow{Result: hit, asked: questions[i], name: docs.Name(hit.Doc)}
			r.file, r.repeated = docs.origins.fileIfShared(hit.Doc, r.name), uses[r.name] > 1
			if q.vimgrep {
				if err := q.printOccurrences(docs, r); err != nil {
					return found, err
				}
				continue
			}
			if q.snippets {
				if r.snippets, err = q.findSnippets(docs, r, q.json || layout.lineNumbers); err != nil {
					return found, err
				}
			}
			line := q.out.AvailableBuffer()
			switch {
			case asTable:
				line = layout.appendRow(line, r, hits[0].Score)
			case q.json:
				line = q.appendJSON(line, r)
			default:
				line = q.appendPlain(line, r)
			}
			if _, err := q.out.Write(append(line, '\n')); err != nil {
				return found, err
			}
		}
	}
	return found, nil
}

func (q *query) noteNoHits(asked question) {
	what := "'" + asked[0].typed + "'"
	switch {
	case len(asked) > 1 && q.all:
		what = "all of the patterns"
	case len(asked) > 1:
		what = "any of the patterns"
	}
	if len(q.not) > 0 {
		what += " and nothing of --not"
	}
	q.note("no document holds " + what)
}

// countNames returns how many of hits have each name.
func countNames(docs *collection, hits []topk.Result) map[string]int {
	uses := make(map[string]int, len(hits))
	for _, hit := range hits {
		uses[docs.Name(hit.Doc)]++
	}
	return uses
}
