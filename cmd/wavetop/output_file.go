package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/terminal"
	"github.com/wavetop/wavetop/internal/store/container"
	"github.com/wavetop/wavetop/topk"
)

// An outputFile is where a command writes an index.
type outputFile struct {
	path  string
	force bool
}

// addTo adds the flags. alsoForced names what else --force allows in this command.
func (o *outputFile) addTo(cmd *cobra.Command, alsoForced string) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "the index `FILE` to write, usually NAME.wtop")
	cmd.Flags().BoolVar(&o.force, "force", false, "overwrite FILE even if it is not an index"+alsoForced)
}

// check fails, before any work is done, if the file cannot be written or would replace one that is not an
// index.
func (o *outputFile) check(cmd *cobra.Command, inputs []string) error {
	switch o.path {
	case "":
		return usageError(cmd, "-o FILE is missing")
	case "-":
		return errors.New("an index cannot go to standard output; give -o a file name")
	}
	trial, err := container.Create(cmd.Context(), o.path)
	if err != nil {
		return err
	}
	trial.Abort()
	if old, err := os.Stat(o.path); err == nil && old.Size() > 0 && !container.HasMagic(o.path) {
		if slices.ContainsFunc(inputs, o.isSameFile) {
			return fmt.Errorf("%s is both input and output; give -o another name", o.path)
		}
		if !o.force {
			return fmt.Errorf("%s exists and is not an index; --force overwrites it", o.path)
		}
	}
	return nil
}

// checkNotOwnInput refuses "wavetop index x.wtop more -o x.wtop", which looks like adding documents but
// would drop all that x.wtop holds. --force allows it if there are other inputs, since the shell may have
// put the index among them when it expanded "*".
func (o *outputFile) checkNotOwnInput(inputs []string) error {
	if !slices.ContainsFunc(inputs, o.isSameFile) || !container.HasMagic(o.path) {
		return nil
	}
	advice := ""
	if len(inputs) > 1 {
		if o.force {
			return nil
		}
		advice = ", and --force replaces it with an index of the other paths"
	}
	return fmt.Errorf("%s is both input and output, and its documents would be lost; 'wavetop merge' adds to an index%s", o.path, advice)
}

// checkNotEmptied refuses to replace an index that has documents with one that has none, as would happen
// after a mistyped glob, or with a pipe whose writer failed. A part may well be empty, so it may replace another part.
func (o *outputFile) checkNotEmptied(documents int, isPart bool) error {
	if documents > 0 || o.force {
		return nil
	}
	old, err := topk.OpenWith(o.path, topk.OpenOptions{NoVerify: true})
	if err == nil {
		defer old.Close()
	}
	if err != nil || old.Documents() == 0 || isPart && old.InputPart().Of > 0 {
		return nil // there is no index to lose
	}
	return fmt.Errorf("%s was kept, since the new index would be empty; --force replaces it", o.path)
}

func (o *outputFile) isSameFile(path string) bool {
	own, errOwn := os.Stat(o.path)
	other, errOther := os.Stat(path)
	return errOwn == nil && errOther == nil && os.SameFile(own, other)
}

// summary gives the name and the size of the finished file.
func (o *outputFile) summary() string {
	info, err := os.Stat(o.path)
	if err != nil {
		return "wrote " + o.path
	}
	return fmt.Sprintf("wrote %s (%s)", o.path, terminal.Size(info.Size()))
}
