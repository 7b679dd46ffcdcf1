package codec

import (
	"encoding/binary"
	"fmt"
	"io"
)

// A Record describes a structure that is saved on its own, for callers who embed
// it in a file of theirs. Its first 8 bytes are Magic and Version.
type Record struct {
	Name    string // for error messages
	Magic   [7]byte
	Version byte
}

type headed struct {
	header uint64
	body   Encoder
}

func (r headed) Encode(w *Writer) {
	w.Uint64(r.header)
	r.body.Encode(w)
}

// Write saves body and returns the number of bytes written.
func (f Record) Write(w io.Writer, body Encoder) (int64, error) {
	header := binary.LittleEndian.Uint64(append(f.Magic[:], f.Version))
	n, err := Write(w, headed{header, body})
	return int64(n), err
}

// Read has decode load the record at the start of data, and returns its length.
func (f Record) Read(data []byte, decode func(*Reader)) (int, error) {
	r := NewReader(data)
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
