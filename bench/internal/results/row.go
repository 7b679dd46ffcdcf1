package results

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Variant names an index by its parts. Those that do not apply are empty.
type Variant struct {
	Index      string // a preset, a peer, or "paper" for the paper's structures
	Array      string
	Tree       string
	Step       int
	Correction string
}

// A Cell is one kind of query, and so one cell of a table: the top K documents for patterns of M bytes.
type Cell struct{ M, K int }

func (c Cell) String() string { return fmt.Sprintf("m = %d, k = %d", c.M, c.K) }

// A Key says what a row is about.
type Key struct {
	Collection string
	What       string // the quantity that is measured, or the condition that is noted
	Variant
	Cell
}

// A Row is a measurement, or a note on the conditions of the others.
type Row struct {
	Key
	Bits     float64 // the size, in bits for each character of the text
	Micros   float64 // the mean time for a pattern
	Spread   float64 // of the passes, as measure.Sample has it; 0 for a single one
	Patterns int     // how many were timed
	Note     string
}

var columns = []string{"collection", "what", "index", "array", "tree", "step", "correction", "m", "k", "bits", "microseconds", "spread", "patterns", "note"}

// fields returns the row in the order of columns. A zero is left empty.
func (r Row) fields() []string {
	number := func(v float64, digits int) string {
		if v == 0 {
			return ""
		}
		return strconv.FormatFloat(v, 'g', digits, 64)
	}
	integer := func(n int) string { return number(float64(n), -1) }
	return []string{
		r.Collection, r.What, r.Index, r.Array, r.Tree, integer(r.Step), r.Correction, integer(r.M), integer(r.K),
		number(r.Bits, 6), number(r.Micros, 4), number(r.Spread, 2), integer(r.Patterns), r.Note,
	}
}

// parseRow is the inverse of fields.
func parseRow(f []string) (r Row, err error) {
	number := func(column int) float64 {
		v, bad := strconv.ParseFloat(f[column], 64)
		if f[column] != "" && (bad != nil || !(0 <= v && v <= math.MaxInt32)) {
			err = errors.Join(err, fmt.Errorf("%q is no value for %s", f[column], columns[column]))
		}
		return v
	}
	r.Key = Key{f[0], f[1], Variant{f[2], f[3], f[4], int(number(5)), f[6]}, Cell{int(number(7)), int(number(8))}}
	r.Bits, r.Micros, r.Spread, r.Patterns, r.Note = number(9), number(10), number(11), int(number(12)), f[13]
	return r, err
}

// CollectionName turns a path into a collection's name that is printable on one line, and
// that no spreadsheet takes for a formula. Different files get different names.
func CollectionName(path string) string {
	if strings.IndexAny(path, "=+-@ ") == 0 {
		path = "./" + path
	}
	quoted := strconv.QuoteToGraphic(path)
	return quoted[1 : len(quoted)-1]
}
