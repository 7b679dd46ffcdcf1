package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/topk"
)

// runFile does the work of run when the patterns come from the file of -f.
func (q *query) runFile(cmd *cobra.Command, args []string, batch int, answer answerFunc) error {
	sources, err := q.onlySources(cmd, args, "-f")
	if err != nil {
		return err
	}
	in, name := q.in, "(standard input)"
	switch {
	case q.file != input.Stdin:
		file, err := os.Open(q.file)
		if err != nil {
			return fmt.Errorf("%s: %w", q.file, errors.Unwrap(err))
		}
		defer file.Close()
		in, name = file, q.file
	case q.flags.build.input.FilesFrom == input.Stdin:
		return errors.New("standard input cannot hold both the list of files and the patterns")
	case slices.Contains(sources, input.Stdin):
		return errors.New("standard input cannot hold both the documents and the patterns")
	}
	return q.withCollection(cmd, sources, func(docs *collection) (bool, error) {
		return q.answerLines(docs, name, in, batch, answer)
	})
}

// answerLines answers each line of in as a pattern. It flushes after every batch, so that another program
// can ask and read by turns through pipes.
func (q *query) answerLines(docs *collection, name string, in io.Reader, batch int, answer answerFunc) (found bool, err error) {
	var patterns []pattern
	warned := map[string]bool{}
	err = input.ReadPatterns(name, in, batch, func(lines []input.Pattern) error {
		patterns = patterns[:0]
		for _, line := range lines {
			p, err := q.parse(line.Text)
			if err != nil {
				return fmt.Errorf("%s: line %d: %w", name, line.Line, err)
			}
			if mistake := q.likelyMistake(docs, line.Text); mistake != "" && !warned[mistake] {
				warned[mistake] = true
				q.warn(fmt.Sprintf("%s: line %d %s", name, line.Line, mistake))
			}
			patterns = append(patterns, p)
		}
		hit, err := answer(docs, patterns)
		if err != nil {
			return err
		}
		found = found || hit
		return q.out.Flush()
	})
	return found, err
}

// likelyMistake returns a warning if a line of the pattern file is probably not what its author meant, or
// else "". Hexadecimal patterns and raw indexes get no warning, since any byte may be meant there.
func (q *query) likelyMistake(docs *collection, line []byte) string {
	rules := docs.rules
	switch {
	case q.hex || rules == 0:
	case bytes.IndexByte(line, 0) >= 0:
		return "holds a zero byte; if the file is compressed or UTF-16, save the patterns as plain UTF-8"
	case !utf8.Valid(line):
		return "is not valid UTF-8; --encoding applies to documents only, so save the patterns as UTF-8"
	case rules&topk.CleanSequence != 0 && bytes.HasPrefix(line, []byte{'>'}):
		return "looks like a FASTA title, but each line is a pattern of its own; give one whole sequence a line"
	case rules&topk.CleanSequence == 0 && bytes.HasSuffix(line, []byte{' '}):
		return "ends in a space, which is part of its pattern"
	}
	return ""
}
