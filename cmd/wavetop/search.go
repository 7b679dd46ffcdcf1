package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/topk"
)

// A question is the patterns that get one answer: those of -e, or else a single one.
type question []pattern

// searchFlags ask for more than the frequency of one pattern.
type searchFlags struct {
	several, not     []string // the values of -e and of --not
	all, bothStrands bool
	score            topk.Score
	excluded         []pattern // not, parsed
}

// addSearchFlagsTo adds those that all queries have.
func (q *query) addSearchFlagsTo(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&q.several, "pattern", "e", nil, "search for `PATTERN`; may be repeated, and a hit has one of them")
	cmd.Flags().BoolVar(&q.all, "all", false, "a hit has every pattern of -e")
	cmd.Flags().StringArrayVar(&q.not, "not", nil, "leave out the documents that hold `PATTERN`; may be repeated")
	cmd.Flags().BoolVar(&q.bothStrands, "both-strands", false, "a pattern of DNA or RNA also matches its reverse complement")
}

// checkSearchFlags also parses the patterns of --not.
func (q *query) checkSearchFlags() (err error) {
	switch patterns := max(len(q.several), 1) + len(q.not); {
	case q.file != "" && len(q.several) > 0:
		return errors.New("-f answers each line by itself and -e ranks by several patterns, so they cannot go together")
	case q.file != "" && q.all:
		return errors.New("-f answers each line by itself; --all is for the patterns of -e")
	case patterns > topk.MaxPatterns:
		return fmt.Errorf("there are %d patterns, and the limit for one query is %d", patterns, topk.MaxPatterns)
	}
	q.excluded, err = q.parseAll(q.not)
	return err
}

func (q *query) parseAll(typed []string) (patterns []pattern, err error) {
	patterns = make([]pattern, len(typed))
	for i := range typed {
		if patterns[i], err = q.parse([]byte(typed[i])); err != nil {
			return nil, err
		}
	}
	return patterns, nil
}

// questions groups the patterns that an answerFunc gets.
func (q *query) questions(patterns []pattern) []question {
	if len(q.several) > 0 {
		return []question{patterns}
	}
	return slices.AppendSeq(make([]question, 0, len(patterns)), slices.Chunk(question(patterns), 1))
}

// isPlain reports whether a question is one pattern, for which any document that holds it is a hit.
func (q *query) isPlain() bool { return len(q.several) == 0 && len(q.not) == 0 }

// search returns the k best hits of a question.
func (q *query) search(docs *collection, asked question, k int) []topk.Result {
	request := topk.Query{Any: textsOf(asked), None: textsOf(q.excluded), Score: q.score}
	if q.all {
		request.Any, request.All = nil, request.Any
	}
	if q.bothStrands {
		request.Synonyms = docs.otherStrand
	}
	return docs.Search(request, k)
}

func textsOf(patterns []pattern) [][]byte {
	texts := make([][]byte, len(patterns))
	for i, p := range patterns {
		texts[i] = p.text
	}
	return texts
}

// locate returns the first limit occurrences of some patterns in a document, in order and each once.
func (q *query) locate(docs *collection, patterns []pattern, doc, limit int) (matches []topk.Match, _ error) {
	for _, p := range patterns {
		for _, text := range q.spellings(docs, p) {
			found, err := docs.Locate(text, doc, limit)
			if err != nil {
				return nil, err
			}
			matches = append(matches, found...)
		}
	}
	slices.SortFunc(matches, func(a, b topk.Match) int { return cmp.Or(a.Lo-b.Lo, a.Hi-b.Hi) })
	matches = slices.Compact(matches)
	return matches[:min(limit, len(matches))], nil
}

// spellings returns the different texts that count as a pattern.
func (q *query) spellings(docs *collection, p pattern) [][]byte {
	if q.bothStrands {
		return append(docs.otherStrand(p.text), p.text)
	}
	return [][]byte{p.text}
}

// explainMisses gives the likely reasons why patterns of a question are not found.
func (q *query) explainMisses(docs *collection, asked question, hasHits bool) {
	if !hasHits || len(asked) > 1 {
		for _, p := range asked {
			q.explainMiss(docs, p)
		}
	}
}
