package internal_test

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Programs reach these only through the other packages, so there is no use to show.
var withoutExample = []string{"asm", "fallback"}

func TestPublicPackagesAreDocumented(t *testing.T) {
	folders := slices.DeleteFunc(list(t, `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./..."), func(folder string) bool {
		return slices.Contains(strings.Split(folder, "/"), "internal")
	})
	if !slices.Contains(folders, "topk") {
		t.Fatalf("the public packages are %v", folders)
	}
	for _, folder := range folders {
		files := parseFolder(t, folder)
		if !slices.ContainsFunc(doc.Examples(files.tests...), func(e *doc.Example) bool { return e.Output != "" }) &&
			!slices.Contains(withoutExample, folder) {
			t.Errorf("%s has no Example with checked output", folder)
		}
		if !slices.ContainsFunc(files.sources, func(f *ast.File) bool { return hasText(f.Doc) }) {
			t.Errorf("%s has no package comment", folder)
		}
		for _, file := range files.sources {
			for _, name := range undocumented(file) {
				t.Errorf("%s: %s has no doc comment", folder, name)
			}
		}
	}
}

func TestUndocumentedNamesAreFound(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "", `package p
		// The group's comment does not speak for its members.
		const (
			A = 1
			B = 2 // has one
		)
		// C has one.
		var C int
		type D struct{ E, f int }
		//go:noinline
		func G() { var Local int }
		func (*D) H()
		func (hidden[T]) I()`, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := undocumented(file), []string{"A", "D", "E", "G", "H"}; !slices.Equal(got, want) {
		t.Errorf("found %v, want %v", got, want)
	}
}

type parsedFolder struct{ sources, tests []*ast.File }

// parseFolder takes the files of every system and build tag.
func parseFolder(t *testing.T, folder string) (p parsedFolder) {
	paths, _ := filepath.Glob(filepath.Join(root, folder, "*.go")) // the pattern is valid
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(path, "_test.go") {
			p.tests = append(p.tests, file)
		} else {
			p.sources = append(p.sources, file)
		}
	}
	return p
}

func hasText(comment *ast.CommentGroup) bool { return comment.Text() != "" }

// undocumented returns the exported names of file that have no comment of their own.
func undocumented(file *ast.File) (missing []string) {
	need := func(names []*ast.Ident, comments ...*ast.CommentGroup) {
		for _, name := range names {
			if name.IsExported() && !slices.ContainsFunc(comments, hasText) {
				missing = append(missing, name.Name)
			}
		}
	}
	var lone *ast.CommentGroup // of a declaration without parentheses
	ast.Inspect(file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.GenDecl:
			if lone = n.Doc; n.Lparen.IsValid() {
				lone = nil
			}
		case *ast.FuncDecl:
			if n.Recv == nil || typeName(n.Recv.List[0].Type).IsExported() {
				need([]*ast.Ident{n.Name}, n.Doc)
			}
			return false
		case *ast.ValueSpec:
			need(n.Names, lone, n.Doc, n.Comment)
			return false
		case *ast.TypeSpec:
			need([]*ast.Ident{n.Name}, lone, n.Doc)
			return n.Name.IsExported()
		case *ast.Field:
			need(n.Names, n.Doc, n.Comment)
		}
		return true
	})
	return missing
}

// typeName returns the T of a receiver such as *T[P].
func typeName(receiver ast.Expr) *ast.Ident {
	for node := range ast.Preorder(receiver) {
		if name, ok := node.(*ast.Ident); ok {
			return name
		}
	}
	return nil
}
