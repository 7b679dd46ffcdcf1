package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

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
	foldWidth  bool
	memory     memoryFlag
	groups     []*pflag.FlagSet // all these flags, by their heading in the help
}

const (
	presetHelp    = "`PRESET` for speed and size: balanced, fast, small or paper"
	noExtractHelp = "a smaller index that cannot serve cat or --snippets"
)

func (f *buildFlags) addTo(cmd *cobra.Command) {
	reading := newGroup("Reading input")
	reading.Var(textFlag{&f.input.Format}, "format", "`FORMAT` of the input: "+strings.Join(input.FormatNames, ", "))
	reading.StringVar(&f.input.FilesFrom, "files-from", "", "also read the paths in `FILE`, one a line or ended by zero bytes; - is standard input")
	reading.StringArrayVarP(&f.input.Globs, "glob", "g", nil, "in folders and archives, read only files that match `GLOB` (repeatable)")
	reading.StringArrayVar(&f.input.Excludes, "exclude", nil, "in folders and archives, leave out what matches `GLOB` (repeatable)")
	reading.BoolVar(&f.input.Binary, "binary", false, "also read files that have a zero byte")
	reading.BoolVar(&f.input.Raw, "raw", false, "every file is one document, byte for byte: nothing is unpacked or skipped")
	reading.Var(textFlag{&f.input.Encoding}, "encoding", "`NAME` of a legacy encoding, such as windows-1252, shift_jis or gbk")
	reading.Var(textFlag{&f.input.FallbackEncoding}, "fallback-encoding", "`NAME` of the encoding of what is not valid UTF-8")
	reading.StringArrayVar(&f.input.TextFields, "text-field", nil, "JSON, CSV: the `FIELD` with the text (repeatable; default text)")
	reading.StringVar(&f.input.NameField, "name-field", "", "JSON, CSV: the `FIELD` with the name (default id)")
	reading.BoolVar(&f.input.SkipBad, "skip-bad", false, "JSON, CSV: count bad records instead of stopping")
	reading.BoolVar(&f.input.PerFile, "per-file", false, "join the records of each file into one document")
	reading.BoolVar(&f.input.Ungap, "ungap", false, "drop the gaps of an alignment from sequences")

	building := newGroup("Building the index")
	building.BoolVarP(&f.ignoreCase, "ignore-case", "i", false, "fold the case of the text, and so of every pattern")
	building.BoolVar(&f.foldWidth, "fold-width", false, "make half-width and full-width forms alike")
	building.Var(textFlag{&f.index.Preset}, "preset", presetHelp)
	f.memory.addTo(building)
	building.BoolVar(&f.index.NoExtract, "no-extract", false, noExtractHelp)

	f.groups = []*pflag.FlagSet{reading, building, advancedFlags(&f.index)}
	for _, group := range f.groups {
		addGroup(cmd.Flags(), group)
	}
	completeIndexFlags(cmd)
	completeWith(cmd, "format", input.FormatNames...)
	legacy := []string{
		"windows-1250", "windows-1251", "windows-1252", "koi8-r", "macintosh", "shift_jis", "euc-jp", "gbk", "gb18030", "big5", "euc-kr",
	}
	completeWith(cmd, "encoding", append([]string{"utf-8", "utf-16le", "utf-16be"}, legacy...)...)
	completeWith(cmd, "fallback-encoding", legacy...)
}

func completeIndexFlags(cmd *cobra.Command) {
	completeWith(cmd, "preset", enumNames(topk.Balanced)...)
	for name, choices := range advancedChoices {
		completeWith(cmd, name, choices...)
	}
}

// checkInput refuses flags that contradict each other, since one of them would be ignored.
func (f *buildFlags) checkInput(paths []string) error {
	opts := f.input
	hasFields := len(opts.TextFields) > 0 || opts.NameField != "" || opts.SkipBad
	switch fallback := opts.FallbackEncoding; {
	case opts.FilesFrom == input.Stdin && slices.Contains(paths, input.Stdin):
		return errors.New("standard input cannot hold both the documents and the list of files")
	case opts.Raw && f.rewritingFlag() != "":
		return fmt.Errorf("--raw takes whole files byte for byte, so it cannot go with --%s; --binary reads binary files along with the others",
			f.rewritingFlag())
	case hasFields && opts.Format != input.Auto && opts.Format < input.JSONL:
		return fmt.Errorf("--text-field, --name-field and --skip-bad are for JSON Lines, JSON, CSV and TSV, not --format %s", opts.Format)
	case fallback.String() != "" && opts.Encoding.String() != "":
		return errors.New("give --encoding if all files have that encoding, or --fallback-encoding if some are UTF-8, but not both")
	case fallback.IsUnicode():
		return fmt.Errorf("--fallback-encoding takes an old encoding, such as windows-1252; %s is recognized by itself, or named with --encoding", fallback)
	}
	return nil
}

// rewritingFlag returns the name of a flag that asks for more than the bytes of whole files, or "".
func (f *buildFlags) rewritingFlag() string {
	opts := f.input
	for _, flag := range []struct {
		name  string
		given bool
	}{
		{"format", opts.Format > input.Files}, {"encoding", opts.Encoding.String() != ""},
		{"fallback-encoding", opts.FallbackEncoding.String() != ""}, {"text-field", len(opts.TextFields) > 0},
		{"name-field", opts.NameField != ""}, {"skip-bad", opts.SkipBad}, {"ungap", opts.Ungap},
		{"ignore-case", f.ignoreCase}, {"fold-width", f.foldWidth},
	} {
		if flag.given {
			return flag.name
		}
	}
	return ""
}

// normalization returns how the index is to rewrite its text and its patterns.
func (f *buildFlags) normalization(sequences bool) topk.Normalization {
	switch {
	case f.input.Raw:
		return 0
	case sequences:
		return topk.CleanSequence
	}
	rules := topk.ComposeAccents | topk.UnifyLineEnds
	if f.ignoreCase {
		rules |= topk.FoldCase
	}
	if f.foldWidth {
		rules |= topk.FoldWidth
	}
	return rules
}

// checkAgainst refuses a build flag that was given with the saved index at path, where it can have no
// effect. A flag that asks for what the index already has is accepted. If there is input to read as well,
// only the flags of normalization concern the index.
func (f *buildFlags) checkAgainst(path string, index *topk.Index, hasInput bool) (err error) {
	built := index.Options()
	satisfied := map[string]bool{
		"ignore-case": built.Normalize&(topk.FoldCase|topk.CleanSequence) != 0,
		"fold-width":  built.Normalize&(topk.FoldWidth|topk.CleanSequence) != 0,
		"memory":      true,
		"no-extract":  built.NoExtract,
		"raw":         built.Normalize == 0,
		"preset":      built.Preset == f.index.Preset,
	}
	_, parts := advancedValues(index)
	for _, group := range f.groups {
		group.VisitAll(func(flag *pflag.Flag) {
			if hasInput && flag.Name != "ignore-case" && flag.Name != "fold-width" && flag.Name != "raw" {
				return
			}
			if part, has := parts[flag.Name]; flag.Changed && !satisfied[flag.Name] && (!has || part != flag.Value.String()) {
				err = fmt.Errorf("%s is already built, and --%s applies while building; give it to 'wavetop index'", path, flag.Name)
			}
		})
	}
	return err
}
