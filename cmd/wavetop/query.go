package main

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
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

// A query is what top, list and count have in common: sources, and one pattern, several, or a file of them.
type query struct {
	*console
	searchFlags
	flags                        sourceFlags
	file                         string // the value of -f
	hex, json, snippets, vimgrep bool
	documents                    bool
	// misses counts the patterns without an occurrence, and hinted has a bit for each hint that was given.
	misses, hinted int
	// notedRecords and notedPieces are set once --vimgrep has said why an editor cannot follow its output.
	notedRecords, notedPieces bool
}

// addTo adds the flags that all queries have. Call it after adding the command's own, so that the help
// lists those first.
func (q *query) addTo(cmd *cobra.Command) {
	q.addSearchFlagsTo(cmd)
	cmd.Flags().StringVarP(&q.file, "file", "f", "", "answer each line of `PATTERNS`; - is standard input")
	cmd.Flags().BoolVar(&q.hex, "hex", false, "patterns are written in hexadecimal, as in 00ff or '00 ff'")
	cmd.Flags().BoolVar(&q.json, "json", false, "print one JSON object a line")
	q.flags.addTo(cmd)
}

// run opens the sources and passes the patterns to answer, at most batch at a time. It checks the arguments
// first, since opening a source may mean a long build.
func (q *query) run(cmd *cobra.Command, args []string, batch int, answer answerFunc) error {
	if err := q.checkSearchFlags(); err != nil {
		return err
	}
	if q.file != "" {
		return q.runFile(cmd, args, batch, answer)
	}
	sources, typed, err := q.splitArgs(cmd, args)
	if err != nil {
		return err
	}
	patterns, err := q.parseAll(typed)
	if err != nil {
		return err
	}
	return q.withCollection(cmd, sources, func(docs *collection) (bool, error) {
		if docs.rules != 0 && slices.ContainsFunc(slices.Concat(typed, q.not), func(p string) bool { return !utf8.ValidString(p) }) {
			q.warn("the pattern is not valid UTF-8; --encoding applies to documents only")
		}
		return answer(docs, patterns)
	})
}

// splitArgs returns the sources, and the patterns of -e or else the last argument.
func (q *query) splitArgs(cmd *cobra.Command, args []string) (sources, typed []string, err error) {
	if len(q.several) > 0 {
		sources, err = q.onlySources(cmd, args, "-e")
		return sources, q.several, err
	}
	sources, last, err := q.flags.splitArgs(cmd, args, "PATTERN")
	return sources, []string{last}, err
}

// onlySources returns the arguments, of which none may be a pattern because flag gives those.
func (q *query) onlySources(cmd *cobra.Command, args []string, flag string) ([]string, error) {
	sources, _, err := q.flags.splitArgs(cmd, args, "")
	if n := len(sources); n > 1 && !exists(sources[n-1]) {
		return nil, fmt.Errorf("%s: no such file or folder; give either a PATTERN or %s, not both", sources[n-1], flag)
	}
	return sources, err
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
func (q *query) parse(typed []byte) (p pattern, err error) {
	if p = (pattern{string(typed), typed}); q.hex {
		p.text, err = decodeHex(typed)
	}
	if err == nil && q.bothStrands {
		err = checkStrand(p.text)
	}
	return p, err
}

func decodeHex(typed []byte) (text []byte, _ error) {
	for word := range bytes.FieldsSeq(typed) {
		part, err := hex.DecodeString(strings.TrimPrefix(strings.ToLower(string(word)), "0x"))
		if err != nil {
			return nil, fmt.Errorf("--hex needs pairs of hexadecimal digits, not %.40q", word)
		}
		text = append(text, part...)
	}
	return text, nil
}
