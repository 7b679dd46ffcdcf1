package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/terminal"
	"github.com/wavetop/wavetop/topk"
)

// barCells is the width of a full bar. A cell is one column of the terminal.
const barCells = 10

// A table lays hits out for a terminal.
type table struct {
	*query
	patternCells, scoreCells int  // the widths of those columns
	lineNumbers              bool // snippets show them; a sequence has no lines
}

// scoreDecimals is how many a table shows of a score that is not a sum.
const scoreDecimals = 3

func (q *query) newTable(docs *collection, questions []question, answers [][]topk.Result) table {
	t := table{query: q, patternCells: q.patternWidth(slices.Concat(questions...)), lineNumbers: docs.rules&topk.CleanSequence == 0}
	for _, hits := range answers {
		if len(hits) > 0 {
			t.scoreCells = max(t.scoreCells, len(q.appendScore(nil, hits[0].Score, scoreDecimals)))
		}
	}
	return t
}

// patternWidth returns the width of the column of patterns. It is at most a third of the screen, so that
// one very long pattern overflows its own row instead of widening every row.
func (q *query) patternWidth(patterns []pattern) (cells int) {
	if q.screen.IsTerminal() {
		for _, p := range patterns {
			cells = max(cells, runewidth.StringWidth(escape.Field(p.typed)))
		}
	}
	return min(cells, q.screen.Columns/3)
}

func (q *query) patternColumn(p pattern, cells int) string {
	return q.screen.Paint(terminal.Yellow, runewidth.FillRight(escape.Field(p.typed), cells)) + "  "
}

// appendRow appends a hit and its snippets. Its bar is full if its score is best, the highest for its
// question.
func (t table) appendRow(dst []byte, r hitRow, best float64) []byte {
	if t.file != "" {
		dst = append(dst, t.patternColumn(r.asked[0], t.patternCells)...)
	}
	name := t.screen.Paint(terminal.Magenta, escape.Field(r.name))
	switch {
	case r.name == "":
		name = t.screen.Paint(terminal.Faint, fmt.Sprintf("(document %d, no name)", r.Doc))
	case r.file != "":
		name += t.screen.Paint(terminal.Faint, fmt.Sprintf(" (%s, document %d)", escape.Field(r.file), r.Doc))
	case r.repeated:
		name += t.screen.Paint(terminal.Faint, fmt.Sprintf(" (document %d)", r.Doc))
	}
	dst = fmt.Appendf(dst, "%s %s %s",
		t.screen.Paint(terminal.Bold, fmt.Sprintf("%*s", t.scoreCells, t.appendScore(nil, r.Score, scoreDecimals))),
		t.screen.Paint(terminal.Cyan, terminal.Bar(r.Score/best, barCells)), name)
	for i, p := range r.asked {
		if r.Freqs[i] > 0 && (len(r.asked) > 1 || t.score != topk.ScoreSum) {
			dst = fmt.Appendf(dst, "  %s%s", t.screen.Paint(terminal.Yellow, escape.Field(p.typed)), t.screen.Paint(terminal.Faint, fmt.Sprint(" ×", r.Freqs[i])))
		}
	}
	snippets, lineCells := slices.Concat(r.snippets...), 0
	for _, s := range snippets {
		lineCells = max(lineCells, len(strconv.Itoa(s.line)))
	}
	for _, s := range snippets {
		dst = t.appendSnippet(append(dst, '\n'), s, lineCells)
	}
	return dst
}

// appendSnippet appends a snippet, with its context shortened to fit the screen. The match is never
// shortened.
func (t table) appendSnippet(dst []byte, s snippet, lineCells int) []byte {
	indent := strings.Repeat(" ", t.scoreCells+1) + "│ "
	if t.lineNumbers {
		indent += fmt.Sprintf("%*d: ", lineCells, s.line)
	}
	before, match, after := escape.Field(strings.TrimLeft(s.before, " \t")), escape.Field(s.match), escape.Field(s.after)
	room := max(2, t.screen.Columns-runewidth.StringWidth(indent+match))
	if excess := runewidth.StringWidth(before) - max(room/2, room-runewidth.StringWidth(after)); excess > 0 {
		before = runewidth.TruncateLeft(before, excess+1, "…")
	}
	after = runewidth.Truncate(after, room-runewidth.StringWidth(before), "…")
	return append(dst, t.screen.Paint(terminal.Faint, indent)+before+t.screen.Paint(terminal.Red, match)+after...)
}
