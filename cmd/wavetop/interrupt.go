package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// An interruption ends a command that got a signal and has cleaned up.
type interruption struct {
	signal   syscall.Signal
	finished bool // the signal came too late to stop the work
}

func (i interruption) Error() string {
	if i.finished {
		return "interrupted, but the work was done"
	}
	return "interrupted; nothing was written"
}

// interruptibly calls write with a context that the first Ctrl-C, SIGTERM or SIGHUP cancels, so that write can
// remove its temporary file. A second signal kills the process.
func interruptibly(ctx context.Context, write func(context.Context) error) error {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as it is for a script's background job, or under nohup
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	caught := make(chan os.Signal)
	go func() {
		s := <-signals
		signal.Stop(signals)
		cancel()
		caught <- s
	}()
	err := write(ctx)
	signal.Stop(signals)
	close(signals)
	if s, ok := (<-caught).(syscall.Signal); ok {
		return interruption{s, err == nil}
	}
	return err
}

// raise ends the process by the signal, which is how a shell knows to stop its script too. Where
// that cannot be done, it returns the status that a shell would show.
func (i interruption) raise() int {
	// The system does not end the first process of a container by a signal.
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Pid != 1 && self.Signal(i.signal) == nil {
		time.Sleep(time.Minute) // for the signal to arrive
	}
	return 128 + int(i.signal)
}
