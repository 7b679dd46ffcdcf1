package topk_test

import (
	"encoding"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

// vary returns each of all with each value from 0 to last of one part.
func vary[T ~int](all []topk.Options, last T, set func(*topk.Options, T)) (varied []topk.Options) {
	for _, opts := range all {
		for value := range last + 1 {
			set(&opts, value)
			varied = append(varied, opts)
		}
	}
	return varied
}

// requests returns every way to give or leave open the parts, whether it can work or not.
func requests() []topk.Options {
	all := vary([]topk.Options{{}}, topk.TreeXLight, func(o *topk.Options, v topk.Tree) { o.Tree = v })
	all = vary(all, topk.ListsRanked, func(o *topk.Options, v topk.Lists) { o.Lists = v })
	all = vary(all, 1, func(o *topk.Options, v int) { o.DACLengths = v == 1 })
	all = vary(all, topk.CorrectionQuantile, func(o *topk.Options, v topk.Correction) { o.Correction = v })
	all = vary(all, topk.ArraySampled, func(o *topk.Options, v topk.Array) { o.Array = v })
	return vary(all, 1, func(o *topk.Options, v int) { o.RankStep = 64 * v })
}

// combinations returns each set of parts that works, at a step that gives small inputs a deep tree.
func combinations() (all []topk.Options) {
	seen := map[string]bool{}
	for _, request := range requests() {
		if opts, err := request.Resolve(); err == nil && !seen[fmt.Sprint(opts)] {
			seen[fmt.Sprint(opts)] = true
			opts.Step = min(opts.Step, 3)
			all = append(all, opts)
		}
	}
	return all
}

// variants has each part at least once, for the tests that cannot afford every combination.
var variants = []topk.Options{
	{Tree: topk.TreeNone, Correction: topk.CorrectionGreedy, RankStep: 128},
	{Correction: topk.CorrectionQuantile},
	{Correction: topk.CorrectionQuantile, Array: topk.ArrayRRR},
	{Step: 3, Tree: topk.TreePtrs, Correction: topk.CorrectionDFS, Array: topk.ArrayRRR},
	{Step: 3, Tree: topk.TreeLOUDS, Correction: topk.CorrectionSelect, Array: topk.ArrayRePair},
	{Step: 3, Tree: topk.TreeLight, Lists: topk.ListsRanked, DACLengths: true},
	{Step: 3, Tree: topk.TreeXLight, Lists: topk.ListsHuffman, Alpha: 1},
	{Step: 3, Tree: topk.TreeXLight, Lists: topk.ListsRanked, Array: topk.ArrayGolynski},
	{Step: 3, Tree: topk.TreeDirect, Correction: topk.CorrectionSelect},
	{Step: 3, Array: topk.ArrayHybrid},
	{Step: 3, Array: topk.ArrayHybrid, Preset: topk.Small},
	{Step: 3, SampleStep: 1},
	{Tree: topk.TreeNone, SampleStep: 100},
}

// presetsAndVariants returns variants, and each preset at a step.
func presetsAndVariants(step int) []topk.Options {
	all := slices.Clone(variants)
	for _, preset := range presets {
		all = append(all, topk.Options{Preset: preset, Step: step})
	}
	return all
}

func TestEveryCombination(t *testing.T) {
	rng, path, all := seeded(30), tempPath(t), combinations()
	if len(all) != 680 {
		t.Errorf("%d combinations work", len(all))
	}
	var oracles []oracle
	for _, docs := range [][]topk.Document{mutants(rng, 37, 40, 3), randomDocuments(rng, 21, 90, 2), randomDocuments(rng, 70, 20, 5)} {
		oracles = append(oracles, newOracle(docs, samplePatterns(rng, docs, 14)))
	}
	rng.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	for i, opts := range all[:scaled(len(all))] {
		e := oracles[i%len(oracles)]
		must(t, build(t, e.docs, opts).Save(path))
		x, err := topk.Open(path)
		must(t, err)
		if got := x.Options(); fmt.Sprint(got) != fmt.Sprint(opts) {
			t.Fatalf("saved %+v, opened %+v", opts, got)
		}
		e.check(t, x)
		must(t, x.Close())
	}
}

func TestVariantsOnAwkwardCollections(t *testing.T) {
	rng := seeded(31)
	for _, docs := range [][]topk.Document{
		nil, documents(""), documents("", "", ""), documents(strings.Repeat("a", 300)),
		documents("abaabab", strings.Repeat("ab", 99), "", "", ""), // the last documents have no rows
		mutants(rng, scaled(300), 120, 2), randomDocuments(rng, scaled(130), 200, 256),
	} {
		e := newOracle(docs, append(samplePatterns(rng, docs, 40), []byte{0}, []byte("a")))
		for _, opts := range variants {
			e.check(t, build(t, docs, opts))
		}
	}
}

func TestVariantsMergeVerifyAndGiveTheirText(t *testing.T) {
	rng, path := seeded(35), tempPath(t)
	var all []topk.Document
	var indexes []*topk.Index
	for _, opts := range presetsAndVariants(3) {
		docs := randomDocuments(rng, 9, 700, 3)
		all, indexes = append(all, docs...), append(indexes, build(t, docs, opts))
	}
	must(t, topk.Merge(t.Context(), path, indexes...))
	e, x := newOracle(all, samplePatterns(rng, all, scaled(200))), open(t, path)
	e.check(t, x)
	e.checkText(t, x)
	must(t, x.Verify(t.Context(), nil))
}

func TestOpenPartsAreFilledIn(t *testing.T) {
	for _, request := range vary(requests(), topk.Paper, func(o *topk.Options, v topk.Preset) { o.Preset = v }) {
		for _, request.Alpha = range []float64{0, 0.5} {
			got, err := request.Resolve()
			if err != nil {
				continue
			}
			if again, err := got.Resolve(); err != nil || got.Tree == 0 || got.Array == 0 || got.Correction == 0 || again.Step != got.Step {
				t.Fatalf("%+v became %+v: %v", request, got, err)
			}
		}
	}
	for want, request := range map[string]topk.Options{
		"direct 9 descent sampled":  {Step: 9},
		"direct 32 descent hybrid":  {Array: topk.ArrayHybrid},
		"direct 128 descent hybrid": {Preset: topk.Small, Array: topk.ArrayHybrid},
		"direct 32 descent sampled": {Preset: topk.Fast, SampleStep: 3},
		"light 400 greedy plain":    {Preset: topk.Paper},
		"light 400 select golynski": {Preset: topk.Paper, Array: topk.ArrayGolynski},
		"direct 400 descent flat":   {Preset: topk.Paper, Array: topk.ArrayFlat},
		"none 0 quantile plain":     {Correction: topk.CorrectionQuantile},
		"light 400 descent hybrid":  {Preset: topk.Fast, Lists: topk.ListsHuffman},
		"xlight 50 descent alpha":   {Preset: topk.Small, Tree: topk.TreeXLight, Step: 50},
	} {
		o, err := request.Resolve()
		if got := fmt.Sprint(o.Tree, o.Step, o.Correction, o.Array); got != want || err != nil {
			t.Errorf("%+v became %s, want %s: %v", request, got, want, err)
		}
	}
}

func TestPartsThatCannotWorkSayWhy(t *testing.T) {
	for want, opts := range map[string]topk.Options{
		"golynski array has none":     {Array: topk.ArrayGolynski, Correction: topk.CorrectionGreedy},
		"the hybrid array lacks":      {Array: topk.ArrayHybrid, Correction: topk.CorrectionDFS},
		"would have to scan":          {Array: topk.ArrayHybrid, Tree: topk.TreeXLight},
		"needs closed lists":          {Array: topk.ArrayFlat, Tree: topk.TreeLight},
		"no use for a tree":           {Correction: topk.CorrectionQuantile, DACLengths: true},
		"a step needs a tree":         {Tree: topk.TreeNone, Step: 9},
		"xlight trees, not to direct": {Tree: topk.TreeDirect, Lists: topk.ListsHuffman},
		"alpha arrays, not to rrr":    {Array: topk.ArrayRRR, RankStep: 64},
		"alpha array, not to plain":   {Array: topk.ArrayPlain, Alpha: 0.5},
		"100, not a power of two":     {RankStep: 100},
		"alpha NaN is not":            {Alpha: math.NaN()},
		"no tree number 7":            {Tree: 7},
		"no list format number -1":    {Lists: -1},
		"no correction number 6":      {Correction: 6},
		"no array number 9":           {Array: 9},
		"sampled array, not to flat":  {Array: topk.ArrayFlat, SampleStep: 2},
		"sampled array cannot count":  {SampleStep: 2, Tree: topk.TreeLight},
		"1025 is not from 0 to 1024":  {SampleStep: 1025},
	} {
		if _, err := topk.Build(t.Context(), documents("a"), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %q", opts, err, want)
		}
	}
}

func TestPartsHaveNames(t *testing.T) {
	alreadySet := topk.ArrayFlat
	for _, c := range []struct {
		part, want encoding.TextMarshaler
		name       string
	}{
		{new(topk.Tree), topk.TreeXLight, "XLIGHT"},
		{new(topk.Lists), topk.ListsRanked, "ranked"},
		{new(topk.Correction), topk.CorrectionQuantile, "Quantile"},
		{new(topk.Array), topk.ArrayGolynski, "golynski"},
		{&alreadySet, topk.Array(0), "auto"},
	} {
		must(t, c.part.(encoding.TextUnmarshaler).UnmarshalText([]byte(c.name)))
		got, _ := c.part.MarshalText()
		if string(got) != strings.ToLower(c.name) || fmt.Sprint(c.want) != string(got) {
			t.Errorf("%s was read as %s, want %v", c.name, got, c.want)
		}
	}
	if text, err := topk.Tree(99).MarshalText(); err == nil {
		t.Errorf("a tree that does not exist is written as %q", text)
	}
}

func partSize(x *topk.Index, name string) int {
	for _, part := range x.Parts() {
		if part.Name == name {
			return part.Size
		}
	}
	return 0
}

func TestEachEconomySavesSpace(t *testing.T) {
	rng := seeded(32)
	random := randomDocuments(rng, 200, 1000, 4)
	skewed := append(randomDocuments(rng, 1000, 10, 4), randomDocuments(rng, 30, 6000, 4)...)
	copies := documents(slices.Repeat([][]byte{randomText(rng, 800, 20)}, 250)...)
	for _, c := range []struct {
		part    string
		docs    []topk.Document
		falling []topk.Options
	}{
		{"tree", random, []topk.Options{{Tree: topk.TreePtrs}, {Tree: topk.TreeLOUDS}, {}, {Tree: topk.TreeXLight}, {Tree: topk.TreeNone}}},
		{"tree", random, []topk.Options{{}, {Lists: topk.ListsRanked}, {Lists: topk.ListsRanked, DACLengths: true}}},
		{"tree", skewed, []topk.Options{{}, {Lists: topk.ListsHuffman}}},
		{"array", random, []topk.Options{{Array: topk.ArrayGolynski}, {RankStep: 64}, {RankStep: 4096}}},
		{"array", skewed, []topk.Options{{}, {Array: topk.ArrayRRR}}},
		{"array", copies, []topk.Options{{}, {Array: topk.ArrayRePair}}},
		{"array", copies, []topk.Options{{Alpha: 0.01}, {Alpha: 1}}},
	} {
		last := math.MaxInt
		for _, opts := range c.falling {
			if opts.Preset = topk.Paper; opts.Tree != topk.TreeNone {
				opts.Step = 8
			}
			size := partSize(build(t, c.docs, opts), c.part)
			if size >= last {
				t.Errorf("%+v: the %s has %d bytes, and had %d before", opts, c.part, size, last)
			}
			last = size
		}
	}
}

func TestSmallCompressesWhatRepeats(t *testing.T) {
	docs := documents(slices.Repeat([][]byte{randomText(seeded(33), 800, 20)}, 250)...)
	for _, array := range []topk.Array{topk.ArraySampled, topk.ArrayHybrid} {
		small, fast := build(t, docs, topk.Options{Preset: topk.Small, Array: array}), build(t, docs, topk.Options{Preset: topk.Fast})
		for _, part := range []string{"search", "array", "tree"} {
			if got, full := partSize(small, part), partSize(fast, part); 5*got > 3*full {
				t.Errorf("%v: the %s has %d bytes, and %d with Fast", array, part, got, full)
			}
		}
		e := newOracle(docs, samplePatterns(seeded(34), docs, 20))
		e.check(t, open(t, save(t, small)))
	}
}

func TestHungryPartsGetSmallerShards(t *testing.T) {
	docs, last := randomDocuments(seeded(36), 100, 1000, 4), 0
	for _, opts := range []topk.Options{{}, {Array: topk.ArrayRRR}, {Array: topk.ArrayRePair}, {Step: 1}, {Tree: topk.TreePtrs, Step: 4}} {
		opts.Memory = 70_000
		shards := build(t, docs, opts).Shards()
		if shards <= last {
			t.Errorf("%+v: %d shards, and %d before", opts, shards, last)
		}
		last = shards
	}
}
