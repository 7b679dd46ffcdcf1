package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/topk"
)

func newIndexCommand(c *console) *cobra.Command {
	var flags buildFlags
	var output outputFile
	var part input.Part
	cmd := &cobra.Command{
		Use:   "index PATH... -o FILE",
		Short: "Build an index and save it",
		Long: `Build an index of files and folders, and save it. The path - is standard input.

The index holds everything: queries, snippets and cat never read the input again.`,
		Example: `  wavetop index src docs -o code.wtop --glob '*.go' --glob '*.md'
  wavetop index uniprot.fasta.gz -o proteins.wtop --memory 4G
  wavetop index dump.jsonl.zst -o dump.wtop --text-field body --name-field url
  git ls-files -z | wavetop index --files-from - -o code.wtop
  wavetop index genomes --format fasta --per-file -o genomes.wtop
  wavetop index reads.fa --part 3/16 -o part3.wtop
  journalctl | wavetop index - --format lines --ignore-case -o log.wtop`,
		SuggestFor: []string{"build", "create"},
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 && flags.input.FilesFrom == "" {
				return usageError(cmd, "PATH is missing")
			}
			if err := output.check(cmd, paths); err != nil {
				return err
			}
			if err := output.checkNotOwnInput(paths); err != nil {
				return err
			}
			if flags.input.Output = output.path; part.Of > 0 {
				flags.input.Part = &part
			}
			return interruptibly(cmd.Context(), func(ctx context.Context) error {
				return c.buildFile(ctx, paths, flags, output)
			})
		},
	}
	output.addTo(cmd, ", is among the input, or would become empty")
	cmd.Flags().Var((*partFlag)(&part), "part", "index only the I-th of N shares of the input, from 0, for merge to join")
	flags.addTo(cmd)
	return cmd
}

// buildFile streams the documents of paths into an index file.
func (c *console) buildFile(ctx context.Context, paths []string, flags buildFlags, output outputFile) error {
	start := time.Now()
	defer c.showProgress()()
	b := c.newBuild(flags)
	// The builder is made only at the first document, since sequences are normalized differently from
	// text.
	var builder *topk.Builder
	begin := func() (err error) {
		if builder == nil {
			builder, err = topk.NewBuilder(ctx, output.path, b.options())
		}
		return err
	}
	defer func() {
		if builder != nil {
			builder.Abort()
		}
	}()
	err := b.read(ctx, paths, func(doc input.Document) error {
		if err := begin(); err != nil {
			return err
		}
		return builder.Add(topk.Document{Name: doc.Name, Text: doc.Text})
	})
	if err != nil {
		return err
	}
	if err := begin(); err != nil {
		return err
	}
	part := flags.input.Part
	if err := output.checkNotEmptied(b.documents, part != nil); err != nil {
		return err
	}
	if part != nil {
		builder.SetInputPart(topk.InputPart(*part))
	}
	if err := builder.Finish(); err != nil {
		return err
	}
	c.note(fmt.Sprintf("%s in %.1f s: %s", output.summary(), time.Since(start).Seconds(), b.summary()))
	return nil
}
