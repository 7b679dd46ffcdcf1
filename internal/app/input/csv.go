package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A table says where the text and the name are in each row of a CSV or TSV file.
type table struct {
	header
	text []int
	name int // -1 if there is no such column
}

// readCSV makes a document of each row below the header. A name that is missing is replaced by the number of
// the row's first line.
func (r *reader) readCSV(src *source, s stream, format Format) error {
	h, found := r.findHeader(s.head, format)
	lines := r.lines(s)
	if h.line == 0 {
		if lines.scanNonBlank() && strings.Trim(string(lines.line), ",;\t\" ") != "" {
			return lines.at(errors.New("no row that names the columns is in the first 64 KiB; --format lines reads each line as it is"))
		}
		return lines.err
	}
	for range h.line - 1 {
		lines.scan()
	}
	rows := newRowScanner(lines, h.delimiter)
	if !rows.scan() {
		return rows.err
	}
	h.cells = slices.Clone(rows.cells) // the head may have had only a part of them
	t, err := r.newTable(h, found)
	if err != nil {
		return explainHeader(err, s, rows.raw)
	}
	if len(h.columns(r.textFields()[0])) == 0 {
		r.report.add(onlyColumn, fmt.Sprintf("%.40q in %s", h.cells[0], src.name))
	}
	// If the header has a space after each comma, those in the rows are not text either.
	rows.parser.TrimLeadingSpace = len(h.cells) > 1 && h.delimiter != '\t' &&
		!slices.ContainsFunc(h.cells[1:], func(cell string) bool { return !strings.HasPrefix(cell, " ") })
	for rows.scan() {
		if err := r.readRow(src, t, rows); err != nil {
			return atLine(rows.startLine, err)
		}
	}
	return rows.err
}

// explainHeader returns the deeper cause of an error about the header row of s, if there is one.
func explainHeader(err error, s stream, row []byte) error {
	switch format := formatByContent(s); {
	case format == FASTA || format == FASTQ:
		return fmt.Errorf("this is %s, which has no fields or columns to choose; --format %s reads it without them",
			strings.ToUpper(format.String()), format)
	case !utf8.Valid(row):
		return fmt.Errorf("%w; the header is not valid UTF-8, so name its --encoding", err)
	}
	return err
}

// newTable finds the columns in a header, which findHeader has accepted or not.
func (r *reader) newTable(h header, accepted bool) (t table, err error) {
	t = table{header: h, name: -1}
	for _, name := range r.textFields() {
		column, err := h.column(name, "--text-field")
		if err != nil && (!accepted || len(h.cells) > 1) {
			return t, err
		}
		t.text, r.seenFields[name] = append(t.text, column), true
	}
	if r.NameField != "" || len(h.columns(r.nameField())) > 0 {
		t.name, err = h.column(r.nameField(), "--name-field")
	}
	return t, err
}

func (r *reader) readRow(src *source, t table, rows *rowScanner) error {
	cells, flaw := rows.cells, rows.flaw
	if len(cells) > len(t.cells) && filled(cells[len(t.cells):]) > 0 {
		flaw = fmt.Errorf("%d cells under a header of %d; a cell that holds %q needs quotes", len(cells), len(t.cells), t.delimiter)
	}
	where := func() string { return src.at(rows.startLine) }
	r.checkEncoding(src, rows.raw)
	switch {
	case flaw != nil && r.SkipBad:
		r.report.add(skippedLine, where())
		return nil
	case flaw != nil:
		return fmt.Errorf("%w; --skip-bad leaves such rows out", flaw)
	case len(cells) > 1 && slices.Equal(cells, t.cells): // files that were joined with cat
		return nil
	case len(cells) <= slices.Min(t.text):
		r.report.add(skippedShortRow, where())
		return nil
	}
	if rows.swallowedRows(len(t.cells)) {
		r.report.add(quotedRows, where())
	}
	r.text = r.text[:0]
	for _, column := range t.text {
		if column < len(cells) && cells[column] != "" {
			if len(r.text) > 0 {
				r.text = append(r.text, Separator)
			}
			r.text = append(r.text, cells[column]...)
		}
	}
	doc := Document{Text: r.text}
	if 0 <= t.name && t.name < len(cells) {
		doc.Name = strings.Clone(strings.TrimSpace(cells[t.name])) // or it would keep the whole row in memory
	}
	if doc.Name == "" {
		if doc.Name = lineName(src, rows.startLine); r.NameField != "" {
			r.report.add(namedByLine, where())
		}
	}
	return r.emitRecord(src, doc)
}
