package main

import (
	"context"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wavetop/wavetop/topk"
)

func newCompactCommand(c *console) *cobra.Command {
	var output outputFile
	var memory memoryFlag
	var asked topk.Options
	advanced := advancedFlags(&asked)
	cmd := &cobra.Command{
		Use:   "compact INDEX -o FILE",
		Short: "Rebuild an index from its own text, in few shards",
		Long: `Rebuild an index from its own text, in as few shards as --memory allows and in today's format.
Nothing of a removed document is left. FILE may be INDEX.

It keeps the flags that built the index. --preset or an advanced flag replaces the advanced ones.`,
		Example: `  wavetop compact all.wtop -o all.wtop
  wavetop compact all.wtop --preset small --memory 8G -o small.wtop`,
		SuggestFor: []string{"rebuild", "optimize", "upgrade", "vacuum"},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkArgs(cmd, args, "INDEX"); err != nil {
				return err
			}
			if err := output.check(cmd, args); err != nil {
				return err
			}
			budget := memory.setLimit()
			return c.rewrite(cmd.Context(), args, output, budget, func(ctx context.Context, indexes []*topk.Index) error {
				opts := compactOptions(indexes[0].GivenOptions(), asked, cmd.Flags(), advanced)
				opts.Memory, opts.Progress = budget, c.advance
				return indexes[0].Compact(ctx, output.path, opts)
			})
		},
	}
	output.addTo(cmd, "")
	cmd.Flags().Var(textFlag{&asked.Preset}, "preset", presetHelp)
	cmd.Flags().Lookup("preset").DefValue = "" // it is the index's own
	cmd.Flags().BoolVar(&asked.NoExtract, "no-extract", false, noExtractHelp+"; =false undoes it")
	memory.addTo(cmd.Flags())
	addGroup(cmd.Flags(), advanced)
	completeIndexFlags(cmd)
	return cmd
}

// compactOptions returns the options that built an index, with the changes that flags ask for.
func compactOptions(built, asked topk.Options, flags, advanced *pflag.FlagSet) topk.Options {
	opts, newParts := built, flags.Changed("preset")
	advanced.VisitAll(func(flag *pflag.Flag) { newParts = newParts || flag.Changed })
	if newParts {
		opts = asked
	}
	opts.Normalize, opts.Preset, opts.NoExtract = built.Normalize, built.Preset, built.NoExtract
	if flags.Changed("preset") {
		opts.Preset = asked.Preset
	}
	if flags.Changed("no-extract") {
		opts.NoExtract = asked.NoExtract
	}
	return opts
}
