package input

import (
	"context"
	"io"
)

// stdinName is what standard input is called in names and messages.
const stdinName = "(standard input)"

func (r *reader) openStdin() (io.ReadCloser, error) { return io.NopCloser(r.Stdin), nil }

// withPipe calls use with a pipe, a terminal or a device, where opening and reading can block for ever. Both
// happen on a goroutine of their own, which is abandoned if the context ends first.
func (r *reader) withPipe(open func() (io.ReadCloser, error), use func(io.Reader) error) error {
	from, to := io.Pipe()
	defer from.Close()
	go func() {
		in, err := open()
		if err == nil {
			defer in.Close()
			_, err = io.Copy(to, in)
		}
		to.CloseWithError(err)
	}()
	defer context.AfterFunc(r.ctx, func() { to.CloseWithError(r.ctx.Err()) })()
	return use(from)
}
