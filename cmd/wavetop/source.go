package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime/debug"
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
	// The shell completes file names for SOURCE, but not for the pattern or name after it.
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) == 0 {
			return nil, cobra.ShellCompDirectiveDefault
		}
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
}

func addOpenFlags(cmd *cobra.Command, opts *topk.OpenOptions) {
	cmd.Flags().BoolVar(&opts.NoVerify, "no-verify", false, "skip the checksums of a trusted index file")
}

// withSource calls use with the index that path holds, or else with one built from it in memory.
// extract says whether use needs the documents' text back.
func (c *console) withSource(ctx context.Context, path string, flags sourceFlags, extract bool, use func(*topk.Index) error) error {
	var index *topk.Index
	var err error
	saved := isIndexFile(path)
	if saved {
		index, err = topk.OpenWith(path, flags.open)
	} else {
		flags.build.index.NoExtract = flags.build.index.NoExtract || !extract
		index, err = c.newBuild(flags.build).inMemory(ctx, path)
	}
	if err != nil {
		return err
	}
	defer index.Close()
	if saved {
		if err := flags.build.checkAgainst(path, index.Options()); err != nil {
			return err
		}
	}
	if extract && index.Options().NoExtract {
		return errors.New(path + " was indexed with --no-extract, so its text cannot be shown")
	}
	if saved {
		return catchMappingFault(path, func() error { return use(index) })
	}
	return use(index)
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
