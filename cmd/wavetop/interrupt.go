package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
)

// errInterrupted ends a command that was stopped by a signal and has cleaned up.
var errInterrupted = errors.New("interrupted; nothing was written")

// interruptibly calls write with a context that the first Ctrl-C or SIGTERM cancels, so that write can
// remove its temporary file. A second signal kills the process.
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
