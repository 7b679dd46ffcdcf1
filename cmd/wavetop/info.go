package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/terminal"
	"github.com/wavetop/wavetop/topk"
)

func newInfoCommand(c *console) *cobra.Command {
	var asJSON bool
	var open topk.OpenOptions
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Describe an index and the size of its parts",
		Example: `  wavetop info code.wtop
  wavetop info code.wtop --json | jq .documents`,
		SuggestFor: []string{"stats"},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkArgs(cmd, args, "FILE"); err != nil {
				return err
			}
			index, err := topk.OpenWith(args[0], open)
			if err != nil {
				return err
			}
			defer index.Close()
			if asJSON {
				return c.printJSON(describe(index))
			}
			c.printInfo(describe(index), index.Parts())
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	addOpenFlags(cmd, &open)
	return cmd
}

// A description is what info prints. Its JSON form is the output of --json.
type description struct {
	Documents     int               `json:"documents"`
	TextBytes     int               `json:"text_bytes"`
	IndexBytes    int               `json:"index_bytes"`
	Preset        string            `json:"preset"`
	Normalization string            `json:"normalization"`
	Extract       bool              `json:"extract"`
	Shards        int               `json:"shards"`
	Parts         map[string]int    `json:"parts"`
	Variant       map[string]string `json:"variant"`
	variantOrder  []string          // the keys of Variant, in the order of the help
}

func describe(index *topk.Index) description {
	opts := index.Options()
	d := description{
		Documents: index.Documents(), TextBytes: index.TextSize(), IndexBytes: index.Size(), Shards: index.Shards(),
		Preset: opts.Preset.String(), Normalization: opts.Normalize.String(), Extract: !opts.NoExtract, Parts: map[string]int{},
	}
	d.variantOrder, d.Variant = advancedValues(index)
	for _, part := range index.Parts() {
		d.Parts[part.Name] += part.Size
	}
	return d
}

func (c *console) printInfo(d description, parts []topk.Part) {
	labelCells := len("normalization")
	for _, part := range parts {
		labelCells = max(labelCells, len(part.Name)+2)
	}
	line := func(label, value string) { c.printf("%-*s  %s\n", labelCells, label, value) }
	size := func(bytes int) string {
		text := fmt.Sprintf("%8s", terminal.Size(int64(bytes)))
		if d.TextBytes > 0 {
			text += fmt.Sprintf(" %6.2f bits a byte", 8*float64(bytes)/float64(d.TextBytes))
		}
		return text
	}
	line("documents", fmt.Sprint(d.Documents))
	line("shards", fmt.Sprint(d.Shards))
	line("preset", d.Preset)
	var settings []string
	for _, name := range d.variantOrder {
		settings = append(settings, name+"="+d.Variant[name])
	}
	line("variant", strings.Join(settings, " "))
	line("normalization", d.Normalization)
	line("extract", map[bool]string{true: "yes", false: "no"}[d.Extract])
	line("text", fmt.Sprintf("%8s", terminal.Size(int64(d.TextBytes))))
	line("index", size(d.IndexBytes))
	for _, part := range parts {
		value := size(part.Size)
		if c.screen.IsTerminal() {
			value += "  " + c.screen.Paint(terminal.Cyan, terminal.Bar(float64(part.Size)/float64(d.IndexBytes), 2*barCells))
		}
		line("  "+part.Name, value)
	}
}
