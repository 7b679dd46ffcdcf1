package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func markdown(t *table) string {
	var r report
	r.table("", t)
	return strings.TrimSpace(r.String())
}

func TestTableByColumns(t *testing.T) {
	table := newTable("")
	table.title("first", "second")
	table.add(1, []string{plain("a|*b\n")}, figures(0.123, 0.999))
	table.add(2, []string{"short"}, figures(19.96, 12345.6))
	table.add(1, []string{"ignored"}, duration(1500))
	want := `| | first | second |
| --- | ---: | ---: |
| a\|\*b\\n | 0.12 / 1.0 | 1.5 µs |
| short | 20 / 12,346 | |`
	if got := markdown(table); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestRaceSummary(t *testing.T) {
	cells, sizes := map[topk.Preset][]cell{}, map[topk.Preset][]float64{}
	for _, p := range allPresets {
		cells[p], sizes[p] = []cell{{peer: 4, mean: 2}, {peer: 400, mean: 8}}, []float64{0.5, 2}
	}
	got := mapped(*raceSummary(cells, sizes), func(row []string) string { return row[1] })
	if want := []string{"Balanced", "4.00", "10.0", "2.0", "1.00×", "2.00×"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTrieTable(t *testing.T) {
	table, err := trieTable("BenchmarkTrie/pointers-2  \t 800\t 1500 ns/op\t 346.2 bytes/key\nBenchmarkTrie/tier=avx2\t 9\t 99.5 ns/op\t 12.0 bytes/key\nPASS\n")
	if err != nil || !strings.HasSuffix(markdown(table), "| a trie of pointers | 346 | 1.5 µs |\n| LOUDS on the `avx2` tier | 12 | 100 ns |") {
		t.Errorf("got %v and %v", table, err)
	}
	if _, err := trieTable("PASS\n"); err == nil {
		t.Error("no results made a table")
	}
}
