// Package results keeps the measurements of the paper's experiments in a CSV
// file that grows a row at a time, so that a run can be interrupted anywhere and resumed.
package results

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
)

// A Table is the rows of a file, in order.
type Table struct {
	Rows  []Row
	byKey map[Key]Row
	path  string
	size  int64 // the bytes of the file's complete lines
}

// Open reads a file. If there is none the table is empty, and the first Add makes it.
func Open(path string) (*Table, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	errForeign := fmt.Errorf("%s does not hold results of this program", path)
	if header := csvLine(columns); !bytes.HasPrefix(data, header) && !bytes.HasPrefix(header, data) {
		return nil, errForeign
	}
	data = data[:bytes.LastIndexByte(data, '\n')+1] // an interrupted run may leave half a line
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	t := &Table{byKey: map[Key]Row{}, path: path, size: int64(len(data))}
	for i := 1; i < len(records); i++ {
		row, err := parseRow(records[i])
		if err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", path, i+1, err)
		}
		t.Rows, t.byKey[row.Key] = append(t.Rows, row), row
	}
	return t, nil
}

func csvLine(fields []string) []byte {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll([][]string{fields}) // a buffer cannot fail
	return b.Bytes()
}

// Get returns the row of a key, if there is one.
func (t *Table) Get(key Key) (Row, bool) {
	row, ok := t.byKey[key]
	return row, ok
}

// Add appends a row to the table and to its file.
func (t *Table) Add(row Row) error {
	fields := row.fields()
	row, err := parseRow(fields) // rounded, as a later Open will see it
	if err != nil {
		return err
	}
	data := csvLine(fields)
	if t.size == 0 {
		data = append(csvLine(columns), data...)
	}
	file, err := os.OpenFile(t.path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	if err = file.Truncate(t.size); err == nil {
		_, err = file.WriteAt(data, t.size)
	}
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	t.Rows, t.byKey[row.Key], t.size = append(t.Rows, row), row, t.size+int64(len(data))
	return nil
}

// ErrMixed says that the file's rows were measured under other conditions.
var ErrMixed = errors.New("results of different runs cannot be mixed")

// RecordCondition notes a condition of the measurements, such as the CPU, for one collection or, if
// collection is "", for all. It returns ErrMixed if the file has a different note for what.
func (t *Table) RecordCondition(collection, what, note string) error {
	key := Key{Collection: collection, What: what}
	old, ok := t.Get(key)
	if !ok {
		return t.Add(Row{Key: key, Note: note})
	}
	if old.Note != note {
		return fmt.Errorf("%w: the %s in %s is %q, and now it is %q", ErrMixed, what, t.path, old.Note, note)
	}
	return nil
}

// Condition returns the note that RecordCondition recorded, or "".
func (t *Table) Condition(collection, what string) string {
	return t.byKey[Key{Collection: collection, What: what}].Note
}

// Collections lists the collections that have a measurement, in the order of the file.
func (t *Table) Collections() (names []string) {
	for _, row := range t.Rows {
		if row.Patterns > 0 && !slices.Contains(names, row.Collection) {
			names = append(names, row.Collection)
		}
	}
	return names
}
