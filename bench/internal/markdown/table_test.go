package markdown

import "testing"

func TestTableByColumns(t *testing.T) {
	table := NewTable("")
	table.AddTitles("first", "second")
	table.ExtendRow(1, []string{Escape("a|*b$\n")}, "0.12 / 1.0")
	table.ExtendRow(2, []string{"short"}, "20 / 12,346")
	table.ExtendRow(1, []string{"ignored"}, "1.5 µs")
	want := `| | first | second |
| --- | ---: | ---: |
| a\|\*b\$\\n | 0.12 / 1.0 | 1.5 µs |
| short | 20 / 12,346 | |
`
	if got := table.String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
