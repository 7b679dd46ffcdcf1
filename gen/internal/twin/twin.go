// Package twin reads the types of package fallback, so that signatures and
// memory layouts are stated once, in Go.
package twin

import (
	"fmt"
	"go/types"
	"os"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"
)

// Path is the import path of the twins.
const Path = "github.com/wavetop/wavetop/fallback"

var load = sync.OnceValues(func() (*types.Package, error) {
	loaded, err := packages.Load(&packages.Config{
		Mode: packages.NeedName | packages.NeedTypes,
		Env:  append(os.Environ(), "GOARCH=amd64"),
	}, Path)
	if err != nil {
		return nil, err
	}
	if errs := loaded[0].Errors; len(errs) > 0 {
		return nil, errs[0]
	}
	return loaded[0].Types, nil
})

// Signature returns that of the named twin.
func Signature(name string) (*types.Signature, error) {
	pkg, err := load()
	if err != nil {
		return nil, err
	}
	fn, ok := pkg.Scope().Lookup(name).(*types.Func)
	if !ok {
		return nil, fmt.Errorf("package fallback has no function %s", name)
	}
	return fn.Signature(), nil
}

// Type returns a type that the twins use, given a name such as "layout.Span".
func Type(qualified string) (types.Type, error) {
	pkg, err := load()
	if err != nil {
		return nil, err
	}
	pkgName, name, _ := strings.Cut(qualified, ".")
	for _, imported := range pkg.Imports() {
		if found := imported.Scope().Lookup(name); imported.Name() == pkgName && found != nil {
			return found.Type(), nil
		}
	}
	return nil, fmt.Errorf("no signature in package fallback leads to a type %s", qualified)
}
