package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/internal/text/normal"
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

// printNamed prints every document called name. If there is none, it tries name in the escaped form that
// top prints, and then with its accents composed.
func (c *console) printNamed(all *collection, name string) error {
	docs := documentsWhere(all, func(n string) bool { return n == name })
	if len(docs) == 0 && strings.Contains(name, `\`) {
		docs = documentsWhere(all, func(n string) bool { return escape.Field(n) == name })
	}
	if len(docs) == 0 {
		// macOS decomposes the accents in file names, and keyboards compose them.
		composed := func(n string) string { return string(normal.Accents.Append(nil, []byte(n))) }
		want := composed(name)
		docs = documentsWhere(all, func(n string) bool { return composed(n) == want })
	}
	if len(docs) == 0 {
		if near := documentsWhere(all, func(n string) bool { return strings.Contains(n, name) }); len(near) > 0 {
			return fmt.Errorf("no document is named %q; did you mean %q?", name, all.Name(near[0]))
		}
		return fmt.Errorf("no document is named %q", name)
	}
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

// documentsWhere returns the numbers of the documents whose name is accepted.
func documentsWhere(all *collection, accept func(name string) bool) []int {
	var docs []int
	for doc := range all.Documents() {
		if accept(all.Name(doc)) {
			docs = append(docs, doc)
		}
	}
	return docs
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
