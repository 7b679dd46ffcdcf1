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

// A Cell is the top K of patterns of M bytes.
type Cell struct{ M, K int }

func (c Cell) String() string { return fmt.Sprintf("m = %d, k = %d", c.M, c.K) }

// A Key says what a row is about.
type Key struct {
	Collection string
	What       string
	Variant
	Cell
}

// A Row is a measurement, or a note on the conditions of the others.
type Row struct {
	Key
	Bits     float64 // a character
	Micros   float64 // a pattern
	Patterns int     // how many were timed
	Note     string
}

var columns = []string{"collection", "what", "index", "array", "tree", "step", "correction", "m", "k", "bits", "microseconds", "patterns", "note"}

func (r Row) fields() []string {
	number := func(v float64, digits int) string {
		if v == 0 {
			return ""
		}
		return strconv.FormatFloat(v, 'g', digits, 64)
	}
	whole := func(n int) string { return number(float64(n), -1) }
	return []string{
		r.Collection, r.What, r.Index, r.Array, r.Tree, whole(r.Step), r.Correction, whole(r.M), whole(r.K),
		number(r.Bits, 6), number(r.Micros, 4), whole(r.Patterns), r.Note,
	}
}

func parse(f []string) (r Row, err error) {
	number := func(column int) float64 {
		v, bad := strconv.ParseFloat(f[column], 64)
		if f[column] != "" && (bad != nil || !(0 <= v && v <= math.MaxInt32)) {
			err = errors.Join(err, fmt.Errorf("%q is no value for %s", f[column], columns[column]))
		}
		return v
	}
	r.Key = Key{f[0], f[1], Variant{f[2], f[3], f[4], int(number(5)), f[6]}, Cell{int(number(7)), int(number(8))}}
	r.Bits, r.Micros, r.Patterns, r.Note = number(9), number(10), int(number(11)), f[12]
	return r, err
}

// Name turns a path into a collection's name that is printable on one line, and
// that no spreadsheet takes for a formula. Different files get different names.
func Name(path string) string {
	if strings.IndexAny(path, "=+-@ ") == 0 {
		path = "./" + path
	}
	quoted := strconv.QuoteToGraphic(path)
	return quoted[1 : len(quoted)-1]
}
