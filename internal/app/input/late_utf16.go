package input

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
)

// A lateUTF16Watcher passes on the rest of a file that started as UTF-8, and warns if its first zero byte
// starts UTF-16. It does not decode that, since binary data holds such text too, and must stay as it is.
type lateUTF16Watcher struct {
	r   *reader
	src *source
	in  io.Reader
	// offset is that of the first zero byte in the file, or of the next byte until there is one.
	offset int64
	// sample collects the bytes from that zero on.
	sample []byte
}

// watchedBytes is the size of the sample: four characters.
const watchedBytes = 8

func (w *lateUTF16Watcher) Read(p []byte) (int, error) {
	n, err := w.in.Read(p)
	if len(w.sample) == watchedBytes {
		return n, err
	}
	data := p[:n]
	if len(w.sample) == 0 {
		zero := bytes.IndexByte(data, 0)
		if zero < 0 {
			zero = n
		}
		data, w.offset = data[zero:], w.offset+int64(zero)
	}
	w.sample = append(w.sample, data[:min(len(data), watchedBytes-len(w.sample))]...)
	// From its first zero on, ASCII in UTF-16LE reads as UTF-16BE.
	if len(w.sample) == watchedBytes && isUTF16(w.sample, binary.BigEndian) {
		w.src.warnedEncoding = true
		w.r.report.add(lateUTF16, fmt.Sprintf("%s near byte %d", w.src.name, w.offset-1))
	}
	return n, err
}
