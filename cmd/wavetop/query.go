package main

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
)

const sourceHelp = `SOURCE is an index file, or a file or folder to index in memory first (- is standard input).
Several sources answer as one index of them all would.
A pattern is plain bytes, not a regular expression, and its occurrences may overlap.`

// A pattern is a substring to search for.
type pattern struct {
	// typed is what the user wrote, and text the bytes to search for. They differ only with --hex.
	typed string
	text  []byte
}

// An answerFunc prints the answers to some patterns and reports whether any had a hit.
type answerFunc func(docs *collection, patterns []pattern) (found bool, err error)

// A query is what top, list and count have in common: sources, and one pattern or a file of them.
type query struct {
	*console
	flags                        sourceFlags
	file                         string // the value of -f
	hex, json, snippets, vimgrep bool
	// misses counts the patterns without an occurrence, and hinted has a bit for each hint that was given.
	misses, hinted int
}

// addTo adds the flags that all queries have. Call it after adding the command's own, so that the help
// lists those first.
func (q *query) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&q.file, "file", "f", "", "answer each line of `PATTERNS`; - is standard input")
	cmd.Flags().BoolVar(&q.hex, "hex", false, "patterns are written in hexadecimal, as in 00ff or '00 ff'")
	cmd.Flags().BoolVar(&q.json, "json", false, "print one JSON object a line")
	q.flags.addTo(cmd)
}

// run opens the sources and passes the patterns to answer, at most batch at a time. It checks the arguments
// first, since opening a source may mean a long build.
func (q *query) run(cmd *cobra.Command, args []string, batch int, answer answerFunc) error {
	if q.file != "" {
		return q.runFile(cmd, args, batch, answer)
	}
	sources, typed, err := q.flags.splitArgs(cmd, args, "PATTERN")
	if err != nil {
		return err
	}
	p, err := q.parse([]byte(typed))
	if err != nil {
		return err
	}
	return q.withCollection(cmd, sources, func(docs *collection) (bool, error) {
		if !utf8.ValidString(p.typed) && docs.rules != 0 {
			q.warn("the pattern is not valid UTF-8; --encoding applies to documents only")
		}
		return answer(docs, []pattern{p})
	})
}

// withCollection calls ask with the documents of sources. It returns errNoHits if ask found nothing.
func (q *query) withCollection(cmd *cobra.Command, sources []string, ask func(*collection) (found bool, err error)) error {
	return q.withSources(cmd.Context(), sources, q.flags, q.snippets || q.vimgrep, func(docs *collection) error {
		if q.hex && docs.rules != 0 {
			q.note("the text was normalized, and --hex patterns are too; --raw indexes the bytes as they are")
		}
		found, err := ask(docs)
		if err == nil && !found {
			return errNoHits
		}
		return err
	})
}

// parse makes a pattern of what the user wrote, which it decodes if --hex is given.
func (q *query) parse(typed []byte) (pattern, error) {
	if !q.hex {
		return pattern{string(typed), typed}, nil
	}
	var text []byte
	for word := range bytes.FieldsSeq(typed) {
		part, err := hex.DecodeString(strings.TrimPrefix(strings.ToLower(string(word)), "0x"))
		if err != nil {
			return pattern{}, fmt.Errorf("--hex needs pairs of hexadecimal digits, not %.40q", word)
		}
		text = append(text, part...)
	}
	return pattern{string(typed), text}, nil
}
