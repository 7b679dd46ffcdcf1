package input

import (
	"context"
	"io"
)

// cancellable returns in's content as a reader whose waits end with ctx, which those on a terminal
// or a pipe do not. release ends the copying, though not a read of in that is under way.
func cancellable(ctx context.Context, in io.Reader) (out io.Reader, release func()) {
	from, to := io.Pipe()
	go func() {
		_, err := io.Copy(to, in)
		to.CloseWithError(err)
	}()
	stop := context.AfterFunc(ctx, func() { to.CloseWithError(ctx.Err()) })
	return from, func() {
		stop()
		from.Close()
	}
}
