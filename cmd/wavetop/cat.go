package main

import (
	"bytes"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/input"
)

func newCatCommand(c *console) *cobra.Command {
	var flags sourceFlags
	var doc int
	cmd := &cobra.Command{
		Use:   "cat SOURCE... {NAME | --doc N}",
		Short: "Print a document, rebuilt from the index",
		Long: `Print a document, rebuilt from the index alone. NAME is as top prints it.

The text is the normalized one that patterns are matched against; after --raw it is the file itself.`,
		Example: `  wavetop cat code.wtop src/main.go
  wavetop cat proteins.wtop --doc 1234`,
		SuggestFor: []string{"show", "extract", "get"},
		RunE: func(cmd *cobra.Command, args []string) error {
			last := "NAME"
			if cmd.Flags().Changed("doc") {
				last = ""
			}
			sources, name, err := flags.splitArgs(cmd, args, last)
			if err != nil {
				return err
			}
			return c.withSources(cmd.Context(), sources, flags, true, func(all *collection) error {
				if last != "" {
					return c.printNamed(all, name)
				}
				if doc < 0 || doc >= all.Documents() {
					return fmt.Errorf("there is no document %d among %d, which are numbered from 0", doc, all.Documents())
				}
				return c.printDocument(all, doc, c.screen.IsTerminal())
			})
		},
	}
	cmd.Flags().Var((*numberFlag)(&doc), "doc", "choose the document by its number `N`, as --json prints it")
	flags.addTo(cmd)
	return cmd
}

// printNamed prints every document called name.
func (c *console) printNamed(all *collection, name string) error {
	found, err := documentsNamed(all, []string{name}, exactName, printedName, composedName, pathName)
	if err != nil {
		return err
	}
	docs := found[0]
	if len(docs) > 1 {
		c.warn(fmt.Sprintf("%d documents are named %q, and each is printed; --doc %d picks the first", len(docs), name, docs[0]))
	}
	for _, doc := range docs {
		if err := c.printDocument(all, doc, len(docs) > 1 || c.screen.IsTerminal()); err != nil {
			return err
		}
	}
	return nil
}

// printDocument extracts and prints a document in pieces, so that the start of a long one appears at once.
// With endLine, it adds a line feed if the document does not end in one.
func (c *console) printDocument(all *collection, doc int, endLine bool) error {
	const piece = 256 << 10
	size, last := all.DocumentSize(doc), byte(0)
	for lo := 0; lo < size; {
		// The extra byte shows whether the piece would end inside a character, which escape.Page would
		// garble.
		text, err := all.Extract(doc, lo, lo+min(piece+1, size-lo))
		if err != nil {
			return err
		}
		text = text[:characterStart(text, piece)]
		lo, last = lo+len(text), text[len(text)-1]
		if c.screen.IsTerminal() {
			if all.rules != 0 {
				text = bytes.ReplaceAll(text, []byte{input.Separator}, []byte{'\n'})
			}
			text = []byte(escape.Page(string(text)))
		}
		if _, err := c.out.Write(text); err != nil {
			return err
		}
	}
	if endLine && last != '\n' {
		c.printf("\n")
	}
	return nil
}
