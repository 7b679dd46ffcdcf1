package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestNumbers(t *testing.T) {
	got := roundedList(0.123, 0.999, 19.96, 12345.6) + ", " + duration(1500)
	if want := "0.12 / 1.0 / 20 / 12,346, 1.5 µs"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRaceSummary(t *testing.T) {
	cells, sizes := map[topk.Preset][]cellTimes{}, map[topk.Preset][]float64{}
	for _, p := range allPresets {
		cells[p], sizes[p] = []cellTimes{{peer: 4, mean: 2}, {peer: 400, mean: 8}}, []float64{0.5, 2}
	}
	got := mapSlice(*raceSummary(cells, sizes), func(row []string) string { return row[1] })
	if want := []string{"Balanced", "4.00", "10.0", "2.0", "1.00×", "2.00×"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTrieTable(t *testing.T) {
	table, err := trieTable("BenchmarkTrie/pointers-2  \t 800\t 1500 ns/op\t 346.2 bytes/key\nBenchmarkTrie/tier=avx2\t 9\t 99.5 ns/op\t 12.0 bytes/key\nPASS\n")
	if err != nil || !strings.HasSuffix(table.String(), "| a trie of pointers | 346 | 1.5 µs |\n| LOUDS on the `avx2` tier | 12 | 100 ns |\n") {
		t.Errorf("got %v and %v", table, err)
	}
	if _, err := trieTable("PASS\n"); err == nil {
		t.Error("no results made a table")
	}
}
