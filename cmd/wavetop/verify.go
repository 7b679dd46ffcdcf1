package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/topk"
)

func newVerifyCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "verify FILE",
		Short: "Check an index's checksums and its whole structure",
		Long: `Check an index's checksums, then recover its text, and check every part against that.

That takes up to three times as long as the build did. Every other command checks the checksums alone.`,
		Example:    `  wavetop verify downloaded.wtop && mv downloaded.wtop proteins.wtop`,
		SuggestFor: []string{"check"},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkArgs(cmd, args, "FILE"); err != nil {
				return err
			}
			index, err := topk.Open(args[0])
			if err != nil {
				return err
			}
			defer index.Close()
			stop := c.showProgress()
			err = index.Verify(cmd.Context(), c.advance)
			stop()
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			c.printf("%s: ok, %s\n", escape.Field(args[0]), plural(index.Documents(), "document"))
			return nil
		},
	}
}
