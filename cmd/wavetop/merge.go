package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/topk"
)

func newMergeCommand(c *console) *cobra.Command {
	var output outputFile
	var memory memoryFlag
	var opts topk.MergeOptions
	cmd := &cobra.Command{
		Use:   "merge INDEX... -o FILE",
		Short: "Join indexes without rebuilding them",
		Long: `Join indexes without rebuilding them. Documents are numbered on in the order given.

Their text must have been normalized alike. FILE may be one of them.
The parts of 'wavetop index --part' must all be there, and are put in order.`,
		Example: `  wavetop merge part1.wtop part2.wtop -o all.wtop
  wavetop index src/new.go -o new.wtop && wavetop merge all.wtop new.wtop --replace -o all.wtop`,
		SuggestFor: []string{"join", "add", "append", "update"},
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return usageError(cmd, "INDEX is missing")
			}
			if err := output.check(cmd, paths); err != nil {
				return err
			}
			opts.Memory, opts.Progress = memory.setLimit(), c.advance
			return c.rewrite(cmd.Context(), paths, output, opts.Memory, func(ctx context.Context, indexes []*topk.Index) error {
				if err := checkNormalizedAlike(paths, indexes); err != nil {
					return err
				}
				if err := checkPartsNotEmpty(indexes, output); err != nil {
					return err
				}
				err := topk.MergeWith(ctx, output.path, opts, indexes...)
				if err == nil && opts.Replace {
					c.noteReplaced(indexes, output)
				}
				return err
			})
		},
	}
	output.addTo(cmd, ", or if empty parts would replace it")
	cmd.Flags().BoolVar(&opts.Replace, "replace", false, "a document takes the place of those of its name in earlier indexes")
	cmd.Flags().BoolVar(&opts.AnyParts, "any-parts", false, "take parts as they are given, even if some are missing or from other input")
	memory.addTo(cmd.Flags())
	return cmd
}

// noteReplaced says how many of the indexes' documents the output lacks, so that names which matched by
// accident, or did not match, are noticed.
func (c *console) noteReplaced(indexes []*topk.Index, output outputFile) {
	merged, err := topk.OpenWith(output.path, topk.OpenOptions{NoVerify: true})
	if err != nil {
		return
	}
	defer merged.Close()
	replaced := -merged.Documents()
	for _, index := range indexes {
		replaced += index.Documents()
	}
	if replaced >= 0 { // or another writer has added to it already
		c.note("replaced " + plural(replaced, "document"))
	}
}

// checkNormalizedAlike is the check of topk.Merge, with an error that names the files.
func checkNormalizedAlike(paths []string, indexes []*topk.Index) error {
	first := slices.IndexFunc(indexes, func(index *topk.Index) bool { return index.Documents() > 0 })
	for i, index := range indexes {
		if index.Documents() == 0 {
			continue
		}
		if own, model := index.Options().Normalize, indexes[first].Options().Normalize; own != model {
			return fmt.Errorf("%s was normalized differently (%v) from %s (%v); index both with the same flags", paths[i], own, paths[first], model)
		}
	}
	return nil
}

// checkPartsNotEmpty keeps an index from being emptied by a build in parts, as index does for a whole
// build. No one part can tell that the input holds no documents.
func checkPartsNotEmpty(indexes []*topk.Index, output outputFile) error {
	documents := 0
	for _, index := range indexes {
		if index.InputPart().Of == 0 {
			return nil
		}
		documents += index.Documents()
	}
	return output.checkNotEmptied(documents, false)
}
