package main

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/topk"
)

// Patterns are answered in batches of at most maxBatchPatterns. With a large k the batches are smaller, so
// that about maxBatchHits hits at most are in memory at once.
const maxBatchPatterns, maxBatchHits = 256, 1 << 20

// A hitRow is a hit with all that is printed about it.
type hitRow struct {
	topk.Hit
	pattern  pattern
	name     string
	file     string // set if a record of another file has the same name
	repeated bool   // another hit of the pattern has the same name
	snippets []snippet
}

// addRankedTo adds the flags of top and list, the commands that print ranked documents.
func (q *query) addRankedTo(cmd *cobra.Command) {
	cmd.Flags().BoolVarP(&q.snippets, "snippets", "s", false, "show a few occurrences of each hit in context")
	cmd.Flags().BoolVar(&q.vimgrep, "vimgrep", false, "print NAME:LINE:COLUMN:TEXT for each occurrence, for an editor")
	q.addTo(cmd)
}

// runRanked prints the top k documents for each pattern.
func (q *query) runRanked(cmd *cobra.Command, args []string, k int) error {
	if q.vimgrep && (q.json || q.snippets) {
		return errors.New("--vimgrep is a form of output of its own, so it cannot go with --json or --snippets")
	}
	if q.vimgrep && q.flags.build.input.Format == input.Lines {
		q.note("--vimgrep counts lines within a document; without --format lines it gives the lines of the files")
	}
	batch := min(maxBatchPatterns, 1+maxBatchHits/max(k, 1))
	return q.run(cmd, args, batch, func(docs *collection, patterns []pattern) (bool, error) {
		texts := make([][]byte, len(patterns))
		for i, p := range patterns {
			texts[i] = p.text
		}
		return q.printHits(docs, patterns, docs.TopBatch(texts, k))
	})
}

// printHits prints answers[i] for each patterns[i]: for an editor, as JSON, as a table on a terminal, or
// else as plain text.
func (q *query) printHits(docs *collection, patterns []pattern, answers [][]topk.Hit) (found bool, err error) {
	asTable := q.screen.IsTerminal() && !q.json && !q.vimgrep
	var layout table
	if asTable {
		layout = q.newTable(docs, patterns, answers)
	}
	for i, hits := range answers {
		found = found || len(hits) > 0
		if asTable && len(hits) == 0 {
			q.note("no document holds '" + patterns[i].typed + "'")
		}
		if len(hits) == 0 {
			q.explainMiss(docs, patterns[i])
		}
		var uses map[string]int
		if asTable {
			uses = countNames(docs, hits)
		}
		for _, hit := range hits {
			r := hitRow{Hit: hit, pattern: patterns[i], name: docs.Name(hit.Doc)}
			r.file, r.repeated = docs.origins.fileIfShared(hit.Doc, r.name), uses[r.name] > 1
			if q.vimgrep {
				if err := q.printOccurrences(docs, r); err != nil {
					return found, err
				}
				continue
			}
			if q.snippets {
				if r.snippets, err = findSnippets(docs, r.pattern.text, hit.Doc, q.json || layout.lineNumbers); err != nil {
					return found, err
				}
			}
			line := q.out.AvailableBuffer()
			switch {
			case asTable:
				line = layout.appendRow(line, r, hits[0].Freq)
			case q.json:
				line = r.appendJSON(line)
			default:
				line = r.appendPlain(line, q.file != "")
			}
			if _, err := q.out.Write(append(line, '\n')); err != nil {
				return found, err
			}
		}
	}
	return found, nil
}

// countNames returns how many of hits have each name.
func countNames(docs *collection, hits []topk.Hit) map[string]int {
	uses := make(map[string]int, len(hits))
	for _, hit := range hits {
		uses[docs.Name(hit.Doc)]++
	}
	return uses
}

// appendPlain appends the fields [PATTERN] FREQUENCY NAME [SNIPPET...], separated by tabs.
func (r hitRow) appendPlain(dst []byte, withPattern bool) []byte {
	if withPattern {
		dst = append(escape.AppendField(dst, r.pattern.typed), '\t')
	}
	dst = append(strconv.AppendInt(dst, int64(r.Freq), 10), '\t')
	dst = escape.AppendField(dst, r.name)
	for _, s := range r.snippets {
		dst = escape.AppendField(append(dst, '\t'), s.before+s.match+s.after)
	}
	return dst
}

func (r hitRow) appendJSON(dst []byte) []byte {
	dst = escape.AppendMember(append(dst, '{'), "pattern", r.pattern.typed)
	dst = strconv.AppendInt(append(dst, `,"doc":`...), int64(r.Doc), 10)
	dst = escape.AppendMember(append(dst, ','), "name", r.name)
	dst = strconv.AppendInt(append(dst, `,"freq":`...), int64(r.Freq), 10)
	if r.file != "" {
		dst = escape.AppendMember(append(dst, ','), "file", r.file)
	}
	if len(r.snippets) > 0 {
		dst = append(dst, `,"snippets":[`...)
		for _, s := range r.snippets {
			dst = strconv.AppendInt(append(dst, `{"offset":`...), int64(s.offset), 10)
			dst = strconv.AppendInt(append(dst, `,"line":`...), int64(s.line), 10)
			dst = escape.AppendMember(append(dst, ','), "before", s.before)
			dst = escape.AppendMember(append(dst, ','), "match", s.match)
			dst = escape.AppendMember(append(dst, ','), "after", s.after)
			dst = append(dst, "},"...)
		}
		dst[len(dst)-1] = ']'
	}
	return append(dst, '}')
}
