package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/topk"
)

// buildFlags say how input becomes an index. Every command that can build one has them.
type buildFlags struct {
	input      input.Options
	index      topk.Options
	ignoreCase bool
	memory     memoryFlag
	groups     []*pflag.FlagSet // all these flags, by their heading in the help
}

func (f *buildFlags) addTo(cmd *cobra.Command) {
	reading := newGroup("Reading input")
	reading.Var(textFlag{&f.input.Format}, "format", "`FORMAT` of the input: auto, files, lines, fasta, fastq or jsonl")
	reading.BoolVar(&f.input.Raw, "raw", false, "every file is one document, byte for byte, and none is skipped")
	reading.Var(textFlag{&f.input.Encoding}, "encoding", "`NAME` of a legacy encoding, such as windows-1252, shift_jis or gbk")
	reading.StringArrayVarP(&f.input.Globs, "glob", "g", nil, "in folders, read only files that match `GLOB` (repeatable)")
	reading.StringArrayVar(&f.input.Excludes, "exclude", nil, "in folders, leave out what matches `GLOB` (repeatable)")
	reading.StringVar(&f.input.TextField, "text-field", "", "JSON Lines: the `FIELD` with the text (default text)")
	reading.StringVar(&f.input.NameField, "name-field", "", "JSON Lines: the `FIELD` with the name (default id)")
	reading.BoolVar(&f.input.SkipBad, "skip-bad", false, "JSON Lines: count bad lines instead of stopping")

	building := newGroup("Building the index")
	building.BoolVarP(&f.ignoreCase, "ignore-case", "i", false, "fold the case of the text, and so of every pattern")
	building.Var(textFlag{&f.index.Preset}, "preset", "`PRESET` for speed and size: balanced, fast, small or paper")
	building.Var(&f.memory, "memory", "build within this much memory, as in 4G (default two thirds of what there is)")
	building.BoolVar(&f.index.NoExtract, "no-extract", false, "a smaller index that cannot serve cat or --snippets")

	f.groups = []*pflag.FlagSet{reading, building, advancedFlags(&f.index)}
	for _, group := range f.groups {
		addGroup(cmd.Flags(), group)
	}
	for name, choices := range advancedChoices {
		completeWith(cmd, name, choices...)
	}
	completeWith(cmd, "format", input.FormatNames...)
	completeWith(cmd, "preset", enumNames(topk.Balanced)...)
	completeWith(cmd, "encoding", "utf-8", "utf-16le", "utf-16be", "windows-1250", "windows-1251", "windows-1252",
		"koi8-r", "macintosh", "shift_jis", "euc-jp", "gbk", "gb18030", "big5", "euc-kr")
}

// inputOptions returns the options for package input. It refuses flags that contradict each other, since
// one of them would be ignored.
func (f *buildFlags) inputOptions() (input.Options, error) {
	opts := f.input
	forJSON := opts.TextField != "" || opts.NameField != "" || opts.SkipBad
	switch {
	case opts.Raw:
		return opts, f.checkRaw()
	case forJSON && opts.Format == input.Auto:
		opts.Format = input.JSONL
	case forJSON && opts.Format != input.JSONL:
		return opts, fmt.Errorf("--text-field, --name-field and --skip-bad are for JSON Lines, not --format %s", opts.Format)
	}
	return opts, nil
}

// checkRaw returns an error if a flag was given that --raw would override.
func (f *buildFlags) checkRaw() error {
	opts := f.input
	if opts.Format > input.Files || opts.Encoding.String() != "" || opts.TextField != "" || opts.NameField != "" || opts.SkipBad || f.ignoreCase {
		return errors.New("--raw takes whole files byte for byte, so it cannot go with --format, --encoding, --ignore-case or the JSON flags")
	}
	return nil
}

// normalization returns how the index is to rewrite its text and its patterns.
func (f *buildFlags) normalization(sequences bool) topk.Normalization {
	switch {
	case f.input.Raw:
		return 0
	case sequences:
		return topk.CleanSequence
	case f.ignoreCase:
		return topk.ComposeAccents | topk.UnifyLineEnds | topk.FoldCase
	}
	return topk.ComposeAccents | topk.UnifyLineEnds
}

// checkAgainst refuses a build flag that was given with the saved index at path, where it can have no
// effect. A flag that asks for what the index already has is accepted. If there is input to read as well,
// only the flags of normalization concern the index.
func (f *buildFlags) checkAgainst(path string, built topk.Options, hasInput bool) (err error) {
	satisfied := map[string]bool{
		"ignore-case": built.Normalize&(topk.FoldCase|topk.CleanSequence) != 0,
		"memory":      true,
		"no-extract":  built.NoExtract,
		"raw":         built.Normalize == 0,
		"preset":      built.Preset == f.index.Preset,
	}
	_, parts := advancedValues(built)
	for _, group := range f.groups {
		group.VisitAll(func(flag *pflag.Flag) {
			if hasInput && flag.Name != "ignore-case" && flag.Name != "raw" {
				return
			}
			if part, has := parts[flag.Name]; flag.Changed && !satisfied[flag.Name] && (!has || part != flag.Value.String()) {
				err = fmt.Errorf("%s is already built, and --%s applies while building; give it to 'wavetop index'", path, flag.Name)
			}
		})
	}
	return err
}
