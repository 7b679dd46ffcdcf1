package main

import (
	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/escape"
)

func newLsCommand(c *console) *cobra.Command {
	var flags sourceFlags
	cmd := &cobra.Command{
		Use:   "ls SOURCE...",
		Short: "Print the name of each document",
		Long:  `Print the name of each document, one a line, in the order of their numbers.`,
		Example: `  wavetop ls code.wtop
  wavetop ls src --glob '*.go'`,
		SuggestFor: []string{"names", "dir"},
		RunE: func(cmd *cobra.Command, args []string) error {
			sources, _, err := flags.splitArgs(cmd, args, "")
			if err != nil {
				return err
			}
			return c.withSources(cmd.Context(), sources, flags, false, func(all *collection) error {
				for doc := range all.Documents() {
					if _, err := c.out.WriteString(escape.Field(all.Name(doc)) + "\n"); err != nil {
						return err
					}
				}
				return nil
			})
		},
	}
	flags.addTo(cmd)
	return cmd
}
