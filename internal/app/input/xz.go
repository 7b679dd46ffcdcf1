package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/ulikunitz/xz"
)

// xzStreams reads xz data. The library takes a file that is cut between two blocks for a whole one, so
// this checks that the data ends as a stream does.
type xzStreams struct {
	in  tailReader
	out *xz.Reader
}

func newXZStreams(in io.Reader) (_ io.Reader, err error) {
	x := &xzStreams{in: tailReader{in: in}}
	x.out, err = xz.ReaderConfig{DictCap: maxWindow}.NewReader(bufio.NewReader(&x.in))
	return x, err
}

func (x *xzStreams) Read(p []byte) (int, error) {
	n, err := x.out.Read(p)
	if errors.Is(err, io.EOF) && string(x.in.tail[:]) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// A tailReader keeps the last two bytes that it read, apart from the zeros that may pad a stream.
type tailReader struct {
	in   io.Reader
	tail [2]byte
}

func (t *tailReader) Read(p []byte) (int, error) {
	n, err := t.in.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	for _, c := range data[max(len(data)-2, 0):] {
		t.tail = [2]byte{t.tail[1], c}
	}
	return n, err
}
