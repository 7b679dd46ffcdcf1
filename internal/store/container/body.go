package container

import (
	"context"
	"io"

	"github.com/zeebo/xxh3"
)

// writeSize is the size and the alignment of writes. It lets Linux cache the file in
// huge pages, which a reader maps several times faster.
const writeSize = 8 * blockSize

// A bodyWriter buffers and writes all that precedes the table, and computes the checksum
// of each block on the way.
type bodyWriter struct {
	ctx     context.Context
	out     io.Writer
	flushed uint64 // bytes written to out
	pending []byte
	sums    []uint64 // the checksums of the flushed blocks
	sources []*File  // see Writer.ReleaseCopied
}

// offset returns the place in the file of the next byte.
func (b *bodyWriter) offset() uint64 { return b.flushed + uint64(len(b.pending)) }

func (b *bodyWriter) Write(data []byte) (written int, err error) {
	for written < len(data) && err == nil {
		n := min(len(data)-written, writeSize-len(b.pending))
		b.pending = append(b.pending, data[written:written+n]...)
		for _, f := range b.sources {
			f.release(data[written : written+n])
		}
		written += n
		if len(b.pending) == writeSize {
			err = b.flush()
		}
	}
	return written, err
}

// flush writes what is pending. Only the last call may find less than writeSize pending,
// since a block must be whole when its checksum is taken.
func (b *bodyWriter) flush() error {
	if err := b.ctx.Err(); err != nil {
		return err
	}
	end := b.offset()
	for uint64(len(b.sums))*blockSize < end {
		lo, hi := blockRange(len(b.sums), end)
		b.sums = append(b.sums, xxh3.Hash(b.pending[lo-b.flushed:hi-b.flushed]))
	}
	_, err := b.out.Write(b.pending)
	b.flushed, b.pending = end, b.pending[:0]
	return err
}
