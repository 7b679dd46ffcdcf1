package main

import (
	"fmt"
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
	patternCells, freqCells int  // the widths of those columns
	lineNumbers             bool // snippets show them; a sequence has no lines
}

func (q *query) newTable(docs *collection, patterns []pattern, answers [][]topk.Hit) table {
	t := table{query: q, patternCells: q.patternWidth(patterns), lineNumbers: docs.rules&topk.CleanSequence == 0}
	for _, hits := range answers {
		if len(hits) > 0 {
			t.freqCells = max(t.freqCells, len(strconv.Itoa(hits[0].Freq)))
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

// appendRow appends a hit and its snippets. Its bar is full if its frequency is best, the highest for its
// pattern.
func (t table) appendRow(dst []byte, r hitRow, best int) []byte {
	if t.file != "" {
		dst = append(dst, t.patternColumn(r.pattern, t.patternCells)...)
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
		t.screen.Paint(terminal.Bold, fmt.Sprintf("%*d", t.freqCells, r.Freq)),
		t.screen.Paint(terminal.Cyan, terminal.Bar(float64(r.Freq)/float64(best), barCells)), name)
	for _, s := range r.snippets {
		dst = t.appendSnippet(append(dst, '\n'), s, len(strconv.Itoa(r.snippets[len(r.snippets)-1].line)))
	}
	return dst
}

// appendSnippet appends a snippet, with its context shortened to fit the screen. The match is never
// shortened.
func (t table) appendSnippet(dst []byte, s snippet, lineCells int) []byte {
	indent := strings.Repeat(" ", t.freqCells+1) + "│ "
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
