package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/measure"
)

func TestNumbers(t *testing.T) {
	got := roundedList(0.123, 0.999, 19.96, 12345.6) + ", " + duration(1500)
	if want := "0.12 / 1.0 / 20 / 12,346, 1.5 µs"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRaceSummary(t *testing.T) {
	cells := []cell{
		{peer: measure.Sample{4, 8, 4}, ours: slices.Repeat([]measure.Sample{{2, 4, 2}}, len(allPresets))},
		{peer: measure.Sample{400, 800, 400}, ours: slices.Repeat([]measure.Sample{{8, 16, 8}}, len(allPresets))},
	}
	got := (*raceSummary(cells, slices.Repeat([][]float64{{0.5, 2}}, len(allPresets))))[1]
	if want := []string{"Fast", "4.0 ±50%", "10.0 ±0%", "2.0 ±0%", "1.00×", "2.00×"}; !slices.Equal(got, want) {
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

func TestGoBenchmarks(t *testing.T) {
	var r report
	err := writeBenchmarks(&r, "cpu: x\nBenchmarkA/n=1/ours-2 \t 9\t 1 ns/op\t 7 B/op\nBenchmarkA/n=1/peer-2 9 5 ns/op\nPASS\nBenchmarkA/n=1/ours-2 9 2 ns/op\n")
	for _, want := range []string{"| ns/op | ours | peer |\n", "| n: 1 | 1.0 ±50% | 5.0 |\n", "| n: 1 | 7.0 |\n"} {
		if err != nil || !strings.Contains(r.String(), want) {
			t.Errorf("got %v, and no %q in:\n%s", err, want, r.String())
		}
	}
	if writeBenchmarks(&r, "PASS\n") == nil {
		t.Error("no results made a report")
	}
}
