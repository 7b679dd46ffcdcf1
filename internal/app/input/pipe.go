package input

import (
	"context"
	"io"
	"path/filepath"
)

// readPipe reads a pipe, a terminal or a device, where opening and reading can block for ever. Both happen
// on a goroutine of their own, which is abandoned if the context ends first.
func (r *reader) readPipe(name string, open func() (io.ReadCloser, error)) error {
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
	return r.readSource(&source{name: filepath.ToSlash(name)}, from)
}
