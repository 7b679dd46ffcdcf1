package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/topk"
)

func newRemoveCommand(c *console) *cobra.Command {
	var output outputFile
	var memory memoryFlag
	cmd := &cobra.Command{
		Use:   "remove INDEX NAME... -o FILE",
		Short: "Remove documents from an index",
		Long: `Remove every document that has one of the names, as ls prints them. FILE may be INDEX.

No query sees their text again, but it stays in the file until 'wavetop compact'.`,
		Example: `  wavetop remove code.wtop src/old.go -o code.wtop
  wavetop ls code.wtop | grep _test.go | xargs -rd '\n' wavetop remove code.wtop -o code.wtop --`,
		SuggestFor: []string{"rm", "delete", "drop"},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) < 2 {
				return checkArgs(cmd, args, "INDEX", "NAME")
			}
			if err := output.check(cmd, args[:1]); err != nil {
				return err
			}
			opts := topk.RemoveOptions{Memory: memory.setLimit(), Progress: c.advance}
			return c.rewrite(cmd.Context(), args[:1], output, opts.Memory, func(ctx context.Context, indexes []*topk.Index) error {
				// What ls prints for one document may be the exact name of another, which must stay.
				docs, err := documentsNamed(indexes[0], args[1:], printedName, exactName, composedName, pathName)
				if err != nil {
					return err
				}
				return indexes[0].Remove(ctx, output.path, slices.Concat(docs...), opts)
			})
		},
	}
	output.addTo(cmd, "")
	memory.addTo(cmd.Flags())
	return cmd
}
