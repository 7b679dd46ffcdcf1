package input

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// sampleRows is how many rows are searched for the header.
const sampleRows = 50

// A header is a row that may name the columns, under one choice of delimiter.
type header struct {
	delimiter rune
	line      int
	cells     []string
	// regular says that the rows below fit under it, and titled that the rows above can be titles.
	regular, titled bool
}

// The ranks of a row, from the likeliest header down.
const (
	regularColumns = iota
	paddedColumn   // only its first cell is filled, as in a title that a spreadsheet saved
	oneColumn
	raggedColumns
	loneCell // the same row under a delimiter that it lacks
)

func (h header) rank() int {
	switch several := filled(h.cells[1:]) > 0; {
	case several && h.regular:
		return regularColumns
	case len(h.cells) > 1 && h.regular:
		return paddedColumn
	case several:
		return raggedColumns
	case h.delimiter == noDelimiter:
		return oneColumn
	}
	return loneCell
}

// findHeader returns the row at the start of a table that names its text columns. If there is none, it
// returns the likeliest header and false.
func (r *reader) findHeader(head []byte, format Format) (_ header, found bool) {
	var rows []header
	for _, delimiter := range delimitersOf(head, format) {
		rows = append(rows, sampleTable(head, delimiter)...)
	}
	if len(rows) == 0 {
		return header{}, false
	}
	slices.SortStableFunc(rows, func(a, b header) int {
		return cmp.Or(a.rank()-b.rank(), a.line-b.line, len(b.cells)-len(a.cells))
	})
	// Unless the user named the column, a row is not taken for the header just because a cell says "text".
	for _, trusted := range []bool{false, len(r.TextFields) > 0} {
		for _, h := range rows {
			if (h.titled || trusted) && !slices.ContainsFunc(r.textFields(), func(name string) bool { return len(h.columns(name)) == 0 }) {
				return h, true
			}
		}
	}
	if i := slices.IndexFunc(rows, func(h header) bool { return filled(h.cells) > 1 }); i >= 0 {
		return rows[i], false
	}
	return rows[0], len(r.TextFields) == 0 && len(rows[0].cells) == 1 // a table of one column needs no choice
}

// delimitersOf returns the delimiters to try: the one of Excel's first line "sep=;", or else the usual ones.
func delimitersOf(head []byte, format Format) []rune {
	if delimiter, ok := declaredDelimiter(head); ok {
		return []rune{delimiter}
	}
	if format == TSV {
		return []rune{'\t', ',', ';', noDelimiter}
	}
	return []rune{',', ';', '\t', '|', noDelimiter}
}

func declaredDelimiter(head []byte) (rune, bool) {
	head = bytes.TrimPrefix(head, []byte{'"'})
	if len(head) < 5 || !bytes.EqualFold(head[:4], []byte("sep=")) {
		return 0, false
	}
	if bytes.HasPrefix(head[4:], []byte(`\t`)) {
		return '\t', true
	}
	c, _ := utf8.DecodeRune(head[4:])
	return c, !strings.ContainsRune("\x00\"\r\n\ufffd", c)
}

// sampleTable returns the first rows of a table.
func sampleTable(head []byte, delimiter rune) (sample []header) {
	lines := newLineScanner(bytes.NewReader(head), defaultLimits.document)
	if _, declared := declaredDelimiter(head); declared {
		lines.scan()
	}
	for rows := newRowScanner(lines, delimiter); len(sample) < sampleRows && rows.scan(); {
		if rows.flaw == nil {
			sample = append(sample, header{delimiter: delimiter, line: rows.startLine, cells: slices.Clone(rows.cells)})
		}
	}
	for i := range sample {
		h, below, alike := &sample[i], sample[i+1:], 0
		for _, row := range below {
			// Writers may leave out empty cells at the end of a row, or add some.
			if len(row.cells) > 1 && filled(row.cells[min(len(row.cells), len(h.cells)):]) == 0 {
				alike++
			}
		}
		h.regular = 2*alike > len(below) || i == 0 && len(below) == 0
		h.titled = i == 0 || filled(h.cells) > 1 && !continuesTable(sample[:i], *h)
	}
	return sample
}

// continuesTable reports whether a row is data: one of the rows above it is as full, and no gap parts them.
func continuesTable(above []header, row header) bool {
	next := row.line
	for _, h := range slices.Backward(above) {
		if h.line+1+strings.Count(strings.Join(h.cells, ""), "\n") != next {
			return false
		}
		if filled(h.cells) >= filled(row.cells) {
			return true
		}
		next = h.line
	}
	return false
}

// columns returns the positions of the columns of a name. Case, spaces around it and the form of accents
// count only if they tell two columns apart.
func (h header) columns(name string) (positions []int) {
	plain := func(text string) string { return norm.NFC.String(strings.TrimSpace(text)) }
	for _, same := range []func(string) bool{
		func(cell string) bool { return cell == name },
		func(cell string) bool { return strings.EqualFold(plain(cell), plain(name)) },
	} {
		for i, cell := range h.cells {
			if same(cell) {
				positions = append(positions, i)
			}
		}
		if len(positions) > 0 {
			break
		}
	}
	return positions
}

// column returns the position of the one column of a name. flag is the one that chooses another.
func (h header) column(name, flag string) (int, error) {
	switch positions := h.columns(name); len(positions) {
	case 0:
		return 0, atLine(h.line, fmt.Errorf("no column %q among %s; choose one with %s", name, listNames(h.cells), flag))
	case 1:
		return positions[0], nil
	}
	return 0, atLine(h.line, fmt.Errorf("several columns are called %q among %s; rename one, or choose another with %s", name, listNames(h.cells), flag))
}
