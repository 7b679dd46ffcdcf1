package markdown

import (
	"regexp"
	"slices"
	"strings"
)

// A Table is rows of cells. Row 0 holds the titles of the columns, and no row may be longer than it.
type Table [][]string

// NewTable returns a table that has only its titles.
func NewTable(titles ...string) *Table { return &Table{titles} }

// AddRow appends a row.
func (t *Table) AddRow(cells ...string) { *t = append(*t, cells) }

// ExtendRow appends cells to row i, for a table that is measured a column at a time. If i is the
// row after the last, it starts that row with labels.
func (t *Table) ExtendRow(i int, labels []string, cells ...string) {
	if i == len(*t) {
		t.AddRow(slices.Clone(labels)...)
	}
	(*t)[i] = append((*t)[i], cells...)
}

// AddTitles appends the titles of more columns.
func (t *Table) AddTitles(titles ...string) { t.ExtendRow(0, nil, titles...) }

// numeric matches one number or several, with a unit or without.
var numeric = regexp.MustCompile(`^-?\d[-\d.,/:%±× ]*([nµm]s|[KMG]?i?B)?$`)

// String returns the table as Markdown. A column is aligned right if its last cell that is not empty is numeric.
func (t *Table) String() string {
	return t.Format(func(column int) bool {
		for _, row := range slices.Backward((*t)[1:]) {
			if column < len(row) && row[column] != "" {
				return numeric.MatchString(row[column])
			}
		}
		return false
	})
}

// Format returns the table as Markdown, with the columns aligned as alignRight says. Short rows are
// filled up with empty cells.
func (t *Table) Format(alignRight func(column int) bool) string {
	rules := slices.Repeat([]string{"---"}, len((*t)[0]))
	for column := range rules {
		if alignRight(column) {
			rules[column] = "---:"
		}
	}
	var text strings.Builder
	for _, row := range slices.Insert(slices.Clone(*t), 1, rules) {
		for _, cell := range slices.Concat(row, make([]string, len(rules)-len(row))) {
			text.WriteString(strings.TrimSuffix("| "+cell, " ") + " ")
		}
		text.WriteString("|\n")
	}
	return text.String()
}

// tableCell matches a cell and the bar after it. A bar after a backslash is text.
var tableCell = regexp.MustCompile(`((?:\\.|[^\\|])*)\|`)

// ParseTable is the inverse of String. It returns nil if text is not a table.
func ParseTable(text string) *Table {
	var t Table
	for line := range strings.Lines(text) {
		cells, ok := strings.CutPrefix(line, "|")
		var row []string
		for _, cell := range tableCell.FindAllStringSubmatch(cells, -1) {
			row = append(row, strings.TrimSpace(cell[1]))
		}
		if t.AddRow(row...); !ok || len(row) != len(t[0]) {
			return nil
		}
	}
	if len(t) < 2 {
		return nil
	}
	t = slices.Delete(t, 1, 2) // the rules
	return &t
}
