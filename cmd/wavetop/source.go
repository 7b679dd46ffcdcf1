package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/internal/store/container"
	"github.com/wavetop/wavetop/topk"
)

// sourceFlags say how to get at a SOURCE, which is a saved index or input to build one from.
type sourceFlags struct {
	open  topk.OpenOptions
	build buildFlags
}

func (f *sourceFlags) addTo(cmd *cobra.Command) {
	addOpenFlags(cmd, &f.open)
	f.build.addTo(cmd)
}

func addOpenFlags(cmd *cobra.Command, opts *topk.OpenOptions) {
	cmd.Flags().BoolVar(&opts.NoVerify, "no-verify", false, "skip the checksums of a trusted index file")
}

// splitArgs returns the SOURCE arguments, and the one after them, which is called last in the usage. If
// last is "", all are sources.
func (f *sourceFlags) splitArgs(cmd *cobra.Command, args []string, last string) (sources []string, _ string, _ error) {
	switch hasList := f.build.input.FilesFrom != ""; {
	case hasList && last != "" && len(args) == 0:
		return nil, "", usageError(cmd, last+" is missing")
	case hasList && last != "" && len(args) == 1:
		return nil, args[0], nil
	case len(args) == 0 && !hasList:
		return nil, "", usageError(cmd, "SOURCE is missing")
	case last == "":
		return args, "", nil
	case len(args) == 1 && !exists(args[0]):
		return nil, "", usageError(cmd, fmt.Sprintf("there is no file or folder %q, so SOURCE is missing", args[0]))
	case len(args) == 1:
		return nil, "", usageError(cmd, last+" is missing")
	}
	sources, final := args[:len(args)-1], args[len(args)-1]
	for i, path := range sources {
		switch {
		case path == "" || exists(path):
		case i == 0 && exists(final):
			return nil, "", usageError(cmd, fmt.Sprintf("%s: no such file or folder; %s comes last", path, last))
		case i > 0 && !strings.ContainsAny(path, `./\`):
			return nil, "", fmt.Errorf("%s: no such file or folder; only the last argument is the %s, so quote one that has spaces", path, last)
		}
	}
	return sources, final, nil
}

// exists reports whether a SOURCE is there, even if it cannot be read.
func exists(path string) bool {
	_, err := os.Lstat(path)
	return path == input.Stdin || !errors.Is(err, fs.ErrNotExist)
}

// withSources calls use with the documents of paths. Each is a saved index, or input that is indexed in
// memory. extract says whether use needs the documents' text back.
func (c *console) withSources(ctx context.Context, paths []string, flags sourceFlags, extract bool, use func(*collection) error) error {
	// The saved indexes are opened first: that is quick, and they decide how the input is normalized.
	saved := make([]*topk.Index, len(paths))
	var savedPaths []string
	for i, path := range paths {
		if isIndexFile(path) {
			index, err := topk.OpenWith(path, flags.open)
			if err != nil {
				return err
			}
			defer index.Close()
			saved[i], savedPaths = index, append(savedPaths, path)
		}
	}
	list := flags.build.input.FilesFrom
	hasInput := slices.Contains(saved, nil) || list != ""
	model, err := flags.checkSaved(paths, saved, hasInput, extract)
	if err != nil {
		return err
	}
	var b *build
	if hasInput {
		if extract && flags.build.index.NoExtract {
			return errors.New("--no-extract leaves out what is needed to show the text")
		}
		if err := flags.build.checkInput(paths); err != nil {
			return err
		}
		flags.build.index.NoExtract = !extract
		flags.build.input.Several = len(paths) > 1 || list != ""
		b = c.newBuild(flags.build)
		b.follow(model)
	}
	// Neighbouring inputs share an index. The files of the list come last.
	docs, first := new(collection), 0
	for i, index := range saved {
		if index == nil {
			continue
		}
		if first < i {
			if err := b.addInMemory(ctx, docs, paths[first:i], ""); err != nil {
				return err
			}
		}
		docs.origins.addUnknown(docs.Documents())
		docs.add(index)
		first = i + 1
	}
	if first < len(paths) || list != "" {
		if err := b.addInMemory(ctx, docs, paths[first:], list); err != nil {
			return err
		}
	}
	if len(savedPaths) == 0 {
		return use(docs)
	}
	return catchMappingFault(strings.Join(savedPaths, " or "), func() error { return use(docs) })
}

// A model is a saved index whose normalization all other sources must have. The zero value is none.
type model struct {
	path  string
	rules topk.Normalization
}

// checkSaved checks that the saved indexes suit the flags and each other, and returns the first that has
// documents. saved[i] is the index at paths[i], or nil.
func (f *sourceFlags) checkSaved(paths []string, saved []*topk.Index, hasInput, extract bool) (first model, _ error) {
	for i, index := range saved {
		if index == nil {
			continue
		}
		built := index.Options()
		if err := f.build.checkAgainst(paths[i], index, hasInput); err != nil {
			return first, err
		}
		switch {
		case extract && built.NoExtract:
			return first, errors.New(paths[i] + " was indexed with --no-extract, so its text cannot be shown")
		case index.Documents() == 0:
		case first.path == "":
			first = model{paths[i], built.Normalize}
		case built.Normalize != first.rules:
			return first, fmt.Errorf("%s was normalized differently (%v) from %s (%v); ask them one at a time, or index both with the same flags",
				paths[i], built.Normalize, first.path, first.rules)
		}
	}
	return first, nil
}

// catchMappingFault calls use, which reads the memory-mapped index at path. If the file is truncated
// meanwhile, as cp does to its target, reading it faults. That becomes an error instead of a crash.
func catchMappingFault(path string, use func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if _, fault := cause.(interface{ Addr() uintptr }); fault {
			err = errors.New(path + " was overwritten, or its disk failed, while it was in use; replace an index with mv, not cp")
		} else if cause != nil {
			panic(cause)
		}
	}()
	return use()
}

// isIndexFile reports whether path is to be opened as an index. It goes by the extension as well as the
// magic number, so that an emptied or overwritten index is reported as damaged instead of searched as
// text.
func isIndexFile(path string) bool {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return false
	}
	return path != input.Stdin && (strings.EqualFold(filepath.Ext(path), ".wtop") || container.HasMagic(path))
}
