package render

import (
	"bytes"
	_ "embed"
	"go/format"
	"go/types"
	"maps"
	"slices"
	"strings"
	"text/template"

	"github.com/mmcloughlin/avo/gotypes"

	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/gen/internal/twin"
)

//go:embed source.tmpl
var templateText string

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"upper":    strings.ToUpper,
	"next":     func(i int) int { return i + 1 },
	"backward": slices.Backward[[]table.Version],
}).Parse(templateText))

// familyView and kernelView are what the templates see.
type familyView struct {
	Source  string
	Imports []string // of the types in the signatures
	Kernels []kernelView
}

type kernelView struct {
	table.Kernel
	Signature     string // "(a []uint64) int"
	Arguments     string // "a"
	ArgumentBytes int    // on the stack, results included
	Returns       bool
}

func goSource(templateName string, family table.Family) ([]byte, error) {
	text, err := fill(templateName, family)
	if err != nil {
		return nil, err
	}
	return format.Source(text)
}

func fill(templateName string, family table.Family) ([]byte, error) {
	view := familyView{Source: source(family)}
	imports := map[string]bool{}
	for _, k := range family.Kernels {
		signature, err := twin.Signature(k.Name)
		if err != nil {
			return nil, err
		}
		var text bytes.Buffer
		types.WriteSignature(&text, signature, func(p *types.Package) string {
			imports[p.Path()] = true
			return p.Name()
		})
		var arguments []string
		for param := range signature.Params().Variables() {
			arguments = append(arguments, param.Name())
		}
		view.Kernels = append(view.Kernels, kernelView{
			k, text.String(), strings.Join(arguments, ", "), gotypes.NewSignature(nil, signature).Bytes(), signature.Results().Len() > 0,
		})
	}
	view.Imports = slices.Sorted(maps.Keys(imports))

	var text bytes.Buffer
	if err := templates.ExecuteTemplate(&text, templateName, view); err != nil {
		return nil, err
	}
	return text.Bytes(), nil
}
