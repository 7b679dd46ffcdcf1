package main

import (
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/process"
	"github.com/wavetop/wavetop/bench/internal/stamp"
)

var goBenchmarkName = regexp.MustCompile(`^([\w./]+):(?:Benchmark)?(\w+)$`)

// goBenchmark returns the comparison that runs a Go benchmark, given as in bench/dropin:Trie. It is false if
// name has another form. A tier that WAVETOP_TIER forces gets a report of its own.
func goBenchmark(name string) (comparison, bool) {
	parts := goBenchmarkName.FindStringSubmatch(name)
	if parts == nil {
		return comparison{}, false
	}
	folder, function := path.Clean(parts[1]), "Benchmark"+parts[2]
	run := func(s *suite, r *report) error {
		program, dir := filepath.Join(s.scratch, "benchmark.exe"), filepath.Join(stamp.Root(), folder)
		output := func(name string, args ...string) (string, error) {
			cmd := exec.Command(name, args...)
			cmd.Dir = dir
			return process.Output(cmd)
		}
		if _, err := output("go", "test", "-c", "-o", program); err != nil {
			return err
		}
		// -count would repeat each side by itself, where whole runs make them take turns.
		var all strings.Builder
		for round := range fullOrQuick(s, s.rounds, 1) {
			s.progress("round %d", round+1)
			out, err := output(program, "-test.run=^$", "-test.bench=^"+function+"$", "-test.benchtime="+fullOrQuick(s, s.benchtime, "1x"))
			if err != nil {
				return err
			}
			all.WriteString(out)
		}
		return writeBenchmarks(r, all.String())
	}
	name = path.Base(folder) + "-" + parts[2]
	if tier := os.Getenv("WAVETOP_TIER"); tier != "" {
		name += "-" + tier
	}
	return comparison{name: name, about: function + " in " + folder, run: run, generatesInput: true}, true
}

// resultLine matches a result of a Go benchmark, and captures its name and its values with their units.
var resultLine = regexp.MustCompile(`(?m)^Benchmark(\S+?)(?:-\d+)?[ \t]+\d+[ \t]+(\S.*)$`)

// asWords puts back the spaces that a benchmark's name cannot hold.
var asWords = strings.NewReplacer("_", " ", "=", ": ")

// writeBenchmarks writes a table for each unit in the output of Go benchmarks, and then that output. The
// last part of a name is its column, and the parts between the function's name and that are its row.
func writeBenchmarks(r *report, output string) error {
	type key struct{ unit, row, column string }
	var keys []key
	samples := map[key]measure.Sample{}
	for _, result := range resultLine.FindAllStringSubmatch(output, -1) {
		row, column := path.Split(asWords.Replace(result[1]))
		_, row, _ = strings.Cut(row, "/")
		for pair := range slices.Chunk(strings.Fields(result[2]), 2) {
			value, err := strconv.ParseFloat(pair[0], 64)
			if err != nil || len(pair) < 2 {
				return fmt.Errorf("%q is no result of a benchmark", result[0])
			}
			k := key{strings.Replace(pair[1], "-speedup", " speedup", 1), strings.TrimSuffix(row, "/"), column}
			keys, samples[k] = append(keys, k), append(samples[k], value)
		}
	}
	if len(keys) == 0 {
		return fmt.Errorf("no benchmark ran: %q", output)
	}
	for _, unit := range distinct(mapSlice(keys, func(k key) string { return k.unit })) {
		inUnit := slices.DeleteFunc(slices.Clone(keys), func(k key) bool { return k.unit != unit })
		columns := distinct(mapSlice(inUnit, func(k key) string { return k.column }))
		t := markdown.NewTable(mapSlice(append([]string{unit}, columns...), markdown.Escape)...)
		for _, row := range distinct(mapSlice(inUnit, func(k key) string { return k.row })) {
			t.ExtendRow(len(*t), []string{markdown.Escape(row)}, mapSlice(columns, func(column string) string { return withSpread(samples[key{unit, row, column}]) })...)
		}
		r.table("Medians of "+markdown.Escape(unit)+".", t)
	}
	r.paragraph("```\n%s```", output)
	return nil
}

// distinct returns the first occurrence of each name.
func distinct(names []string) (list []string) {
	for _, name := range names {
		if !slices.Contains(list, name) {
			list = append(list, name)
		}
	}
	return list
}
