package input

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// gzipMembers reads one gzip member after another. Like gzip itself, and unlike the library, it
// accepts the zeros with which block writers pad a file.
type gzipMembers struct {
	in     *bufio.Reader
	member gzip.Reader
	err    error
}

func newGzipMembers(in io.Reader) (io.Reader, error) {
	g := &gzipMembers{in: bufio.NewReader(in)}
	return g, g.next()
}

// next starts a member, or returns io.EOF if there is none.
func (g *gzipMembers) next() error {
	for {
		first, err := g.in.Peek(1)
		if err != nil {
			return err
		}
		if first[0] != 0 {
			break
		}
		_, _ = g.in.Discard(1) // it is buffered
	}
	err := g.member.Reset(g.in)
	g.member.Multistream(false)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (g *gzipMembers) Read(p []byte) (n int, _ error) {
	for n == 0 && len(p) > 0 && g.err == nil {
		if n, g.err = g.member.Read(p); errors.Is(g.err, io.EOF) {
			g.err = g.next()
		}
	}
	return n, g.err
}
