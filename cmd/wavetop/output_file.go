package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/wavetop/wavetop/internal/container"
	"github.com/wavetop/wavetop/internal/terminal"
)

// An outputFile is where index and merge write.
type outputFile struct {
	path  string
	force bool
}

func (o *outputFile) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "the index `FILE` to write, usually NAME.wtop")
	cmd.Flags().BoolVar(&o.force, "force", false, "overwrite FILE even if it is not an index")
}

// check finds out before the work that its result could not, or should not, be saved.
func (o *outputFile) check(cmd *cobra.Command, inputs []string) error {
	switch o.path {
	case "":
		return misuse(cmd, "-o FILE is missing")
	case "-":
		return errors.New("an index cannot go to standard output; give -o a file name")
	}
	trial, err := container.Create(cmd.Context(), o.path)
	if err != nil {
		return err
	}
	trial.Abort()
	if old, err := os.Stat(o.path); err == nil && old.Size() > 0 && !container.HasMagic(o.path) {
		isOld := func(path string) bool {
			info, err := os.Stat(path)
			return err == nil && os.SameFile(info, old)
		}
		if slices.ContainsFunc(inputs, isOld) {
			return fmt.Errorf("%s is both input and output; give -o another name", o.path)
		}
		if !o.force {
			return fmt.Errorf("%s exists and is not an index; --force overwrites it", o.path)
		}
	}
	return nil
}

// written describes the finished file.
func (o *outputFile) written() string {
	info, err := os.Stat(o.path)
	if err != nil {
		return "wrote " + o.path
	}
	return fmt.Sprintf("wrote %s (%s)", o.path, terminal.Size(info.Size()))
}

// errInterrupted ends a command that was stopped by a signal and has cleaned up.
var errInterrupted = errors.New("interrupted; nothing was written")

// interruptibly turns the first Ctrl-C into a cancellation, so that write can remove its temporary
// file. A second one kills.
func interruptibly(ctx context.Context, write func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	err := write(ctx)
	if err != nil && ctx.Err() != nil {
		return errInterrupted
	}
	return err
}
