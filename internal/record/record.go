// Package record saves one structure behind a magic word and a version, for
// callers who embed it in a file of their own.
package record

import (
	"encoding/binary"
	"fmt"
	"io"

	"github.com/wavetop/wavetop/internal/codec"
)

// A Format is one kind of record. Its first 8 bytes are Magic and Version.
type Format struct {
	Name    string // for error messages
	Magic   [7]byte
	Version byte
}

type record struct {
	header uint64
	body   codec.Encoder
}

func (r record) Encode(w *codec.Writer) {
	w.Uint64(r.header)
	r.body.Encode(w)
}

// Write saves body and returns the number of bytes written.
func (f Format) Write(w io.Writer, body codec.Encoder) (int64, error) {
	header := binary.LittleEndian.Uint64(append(f.Magic[:], f.Version))
	n, err := codec.Write(w, record{header, body})
	return int64(n), err
}

// Read has decode load the record at the start of data, and returns its length.
func (f Format) Read(data []byte, decode func(*codec.Reader)) (int, error) {
	r := codec.NewReader(data)
	r.Uint64()
	if r.Err() != nil || [7]byte(data) != f.Magic {
		return 0, fmt.Errorf("the data is not a saved %s", f.Name)
	}
	if version := data[len(f.Magic)]; version != f.Version {
		return 0, fmt.Errorf("the saved %s has format version %d, and this program reads version %d", f.Name, version, f.Version)
	}
	if decode(r); r.Err() != nil {
		return 0, fmt.Errorf("the saved %s is damaged: %w", f.Name, r.Err())
	}
	return r.Offset(), nil
}
