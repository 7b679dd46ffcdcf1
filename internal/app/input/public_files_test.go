package input

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// expectedRow matches a row of the table that comes with the public FASTA and FASTQ test files.
var expectedRow = regexp.MustCompile("(?m)^\\| `(.+?)` \\| (?:INVALID.*?after (\\d+) good.*|.*\\| (\\d+) / (\\d+) \\|.*)$")

func TestPublicFormatFiles(t *testing.T) {
	if os.Getenv("WAVETOP_DATA") == "" {
		t.Skip("WAVETOP_DATA is not set")
	}
	dir := filepath.Join(os.Getenv("WAVETOP_DATA"), "formats")
	table, err := os.ReadFile(filepath.Join(dir, "EXPECTED.md"))
	must(t, err)
	rows := expectedRow.FindAllStringSubmatch(string(table), -1)
	if len(rows) == 0 || len(rows) != strings.Count(string(table), "\n| `") {
		t.Fatalf("only %d rows of the table were understood", len(rows))
	}
	for _, row := range rows {
		t.Run(row[1], func(t *testing.T) {
			good, records, characters := row[2], row[3], row[4]
			var docs, size int
			err := Read(t.Context(), []string{filepath.Join(dir, row[1])}, Options{}, func(doc Document) error {
				docs, size = docs+1, size+len(doc.Text)
				return nil
			})
			if good == "" {
				must(t, err)
				if strconv.Itoa(docs) != records || strconv.Itoa(size) != characters {
					t.Errorf("%d records of %d characters, want %s of %s", docs, size, records, characters)
				}
				return
			}
			result{err: err}.fails(t, row[1]+": line ")
			if strconv.Itoa(docs) != good {
				t.Errorf("%v: after %d records, want %s", err, docs, good)
			}
			t.Log(err)
		})
	}
}
