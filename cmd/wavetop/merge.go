package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/topk"
)

func newMergeCommand(c *console) *cobra.Command {
	var output outputFile
	cmd := &cobra.Command{
		Use:   "merge INDEX... -o FILE",
		Short: "Join indexes without rebuilding them",
		Long: `Join indexes without rebuilding them. Documents are numbered on in the order given.

Their text must have been normalized alike. FILE may be one of them.`,
		Example: `  wavetop merge part1.wtop part2.wtop -o all.wtop
  wavetop index new -o new.wtop && wavetop merge all.wtop new.wtop -o all.wtop`,
		SuggestFor: []string{"join", "add", "append"},
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return usageError(cmd, "INDEX is missing")
			}
			if err := output.check(cmd, paths); err != nil {
				return err
			}
			return interruptibly(cmd.Context(), func(ctx context.Context) error { return c.merge(ctx, paths, output) })
		},
	}
	output.addTo(cmd)
	return cmd
}

// merge joins the indexes at paths. It always verifies their checksums: the output gets new ones, which
// would hide any damage that was copied into it.
func (c *console) merge(ctx context.Context, paths []string, output outputFile) error {
	defer c.showProgress()()
	c.status.Say("merging")
	var indexes []*topk.Index
	documents, shards, firstPath := 0, 0, ""
	for _, path := range paths {
		index, err := topk.Open(path)
		if err != nil {
			return err
		}
		defer index.Close()
		// Indexes without documents are left out. An empty FASTA file may have been indexed as text, and
		// that must not count as a different normalization.
		switch {
		case documents == 0:
			indexes, firstPath = indexes[:0], path
		case index.Documents() == 0:
			continue
		}
		indexes, documents, shards = append(indexes, index), documents+index.Documents(), shards+index.Shards()
		if own, first := index.Options().Normalize, indexes[0].Options().Normalize; own != first {
			return fmt.Errorf("%s was normalized differently (%v) from %s (%v); index both with the same flags", path, own, firstPath, first)
		}
	}
	if err := topk.Merge(ctx, output.path, indexes...); err != nil {
		return err
	}
	c.note(fmt.Sprintf("%s: %s in %s", output.summary(), plural(documents, "document"), plural(shards, "shard")))
	return nil
}
