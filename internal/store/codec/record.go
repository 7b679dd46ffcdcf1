package codec

import (
	"encoding/binary"
	"fmt"
	"io"
)

// A Record is the format of a structure that is saved without a container, for callers
// who embed it in a file of theirs: 8 bytes of Magic and Version, then the structure's stream.
type Record struct {
	Name    string // for error messages
	Magic   [7]byte
	Version byte
}

// withHeader puts the header into the body's stream, so that alignment counts from the record's start.
type withHeader struct {
	header uint64
	body   Encoder
}

func (r withHeader) Encode(w *Writer) {
	w.Uint64(r.header)
	r.body.Encode(w)
}

// Write saves body and returns the number of bytes written.
func (f Record) Write(w io.Writer, body Encoder) (int64, error) {
	header := binary.LittleEndian.Uint64(append(f.Magic[:], f.Version))
	n, err := Write(w, withHeader{header, body})
	return int64(n), err
}

// Read checks the header of the record at the start of data, and calls decode to read its
// body. It returns the record's length; data may go on after it.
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
