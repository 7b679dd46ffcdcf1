package main

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/topk"
)

const sourceHelp = `SOURCE is an index file, or a file or folder to index in memory first (- is standard input).
A pattern is plain bytes, not a regular expression, and its occurrences may overlap.`

// A pattern is a substring to search for.
type pattern struct {
	// typed is what the user wrote, and text the bytes to search for. They differ only with --hex.
	typed string
	text  []byte
}

// An answerFunc prints the answers to some patterns and reports whether any had a hit.
type answerFunc func(index *topk.Index, patterns []pattern) (found bool, err error)

// A query is what top, list and count have in common: a source, and one pattern or a file of them.
type query struct {
	*console
	flags               sourceFlags
	file                string // the value of -f
	hex, json, snippets bool
}

// addTo adds the flags that all queries have. Call it after adding the command's own, so that the help
// lists those first.
func (q *query) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&q.file, "file", "f", "", "answer each line of `PATTERNS`; - is standard input")
	cmd.Flags().BoolVar(&q.hex, "hex", false, "patterns are written in hexadecimal, as in 00ff or '00 ff'")
	cmd.Flags().BoolVar(&q.json, "json", false, "print one JSON object a line")
	q.flags.addTo(cmd)
}

// run opens the source and passes the patterns to answer, at most batch at a time. It checks the arguments
// first, since opening the source may mean a long build.
func (q *query) run(cmd *cobra.Command, args []string, batch int, answer answerFunc) error {
	if q.file != "" {
		return q.runFile(cmd, args, batch, answer)
	}
	if err := checkArgs(cmd, args, "SOURCE", "PATTERN"); err != nil {
		return err
	}
	p, err := q.parse([]byte(args[1]))
	if err != nil {
		return err
	}
	return q.withIndex(cmd, args[0], func(index *topk.Index) (bool, error) {
		if !utf8.ValidString(p.typed) && index.Options().Normalize != 0 {
			q.warn("the pattern is not valid UTF-8; --encoding applies to documents only")
		}
		return answer(index, []pattern{p})
	})
}

// withIndex calls ask with the index of source. It returns errNoHits if ask found nothing.
func (q *query) withIndex(cmd *cobra.Command, source string, ask func(*topk.Index) (found bool, err error)) error {
	return q.withSource(cmd.Context(), source, q.flags, q.snippets, func(index *topk.Index) error {
		if q.hex && index.Options().Normalize != 0 {
			q.note("the text was normalized, and --hex patterns are too; --raw indexes the bytes as they are")
		}
		found, err := ask(index)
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
