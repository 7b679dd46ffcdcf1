// Package container reads and writes the .wtop file: named sections under
// checksums, with no knowledge of what they hold. docs/format.md specifies it.
//
//	header | section | padding | section | padding | table
package container

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/zeebo/xxh3"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// Version is the version of the format that is written, and the newest that is read.
const Version = 2

const (
	magic        = "\x89WTOP\r\n\x1a"
	headerSize   = 128
	alignment    = 128
	blockSize    = 256 << 10 // what one checksum covers; it is read and hashed within a core's cache
	maxNameBytes = 255
)

// Where the header's fields lie.
const (
	versionAt     = 8
	tableOffsetAt = 16
	fileSizeAt    = 24
	tableSumAt    = 32
	headerSumAt   = headerSize - 8
)

// aligned rounds offset up to where the next section may start.
func aligned(offset uint64) uint64 { return (offset + alignment - 1) &^ (alignment - 1) }

// A header holds those fields of the first 128 bytes that differ from file to file.
type header struct {
	version, tableOffset, fileSize, tableSum uint64
}

func (h header) marshal() []byte {
	b := make([]byte, headerSize)
	copy(b, magic)
	binary.LittleEndian.PutUint64(b[versionAt:], h.version)
	binary.LittleEndian.PutUint64(b[tableOffsetAt:], h.tableOffset)
	binary.LittleEndian.PutUint64(b[fileSizeAt:], h.fileSize)
	binary.LittleEndian.PutUint64(b[tableSumAt:], h.tableSum)
	binary.LittleEndian.PutUint64(b[headerSumAt:], xxh3.Hash(b[:headerSumAt]))
	return b
}

// parseHeader checks the header b of a file of size bytes. b is shorter than headerSize only if the file is.
func parseHeader(b []byte, size uint64) (header, error) {
	field := func(at int) uint64 { return binary.LittleEndian.Uint64(b[at:]) }
	switch {
	case len(b) == 0:
		return header{}, ErrEmpty
	case !bytes.HasPrefix(b, []byte(magic[:min(len(b), len(magic))])):
		return header{}, ErrForeign
	case len(b) >= versionAt+8 && field(versionAt) > Version:
		return header{}, fmt.Errorf("%w: it has format %d, and this one reads up to format %d", ErrNewer, field(versionAt), Version)
	case len(b) < headerSize:
		return header{}, fmt.Errorf("%w: it ends within its header", ErrTruncated)
	}
	h := header{version: field(versionAt), tableOffset: field(tableOffsetAt), fileSize: field(fileSizeAt), tableSum: field(tableSumAt)}
	switch {
	// Writing the header again checks its checksum and its zeros at once.
	case h.version == 0 || !bytes.Equal(b[:headerSize], h.marshal()):
		return header{}, damaged("its header fails its check")
	case size < h.fileSize:
		return header{}, fmt.Errorf("%w: it has %d of its %d bytes", ErrTruncated, size, h.fileSize)
	case size > h.fileSize:
		return header{}, damaged(fmt.Sprintf("it has %d bytes and should have %d", size, h.fileSize))
	case h.tableOffset < headerSize || h.tableOffset > size:
		return header{}, damaged("its table lies outside it")
	}
	return h, nil
}

// A section is an entry of the table. Its length does not count the padding.
type section struct {
	name           string
	offset, length uint64
}

// A table lists the sections in the order of the file, and the blocks' checksums.
type table struct {
	sections []section
	sums     []uint64
}

func (t *table) Encode(w *codec.Writer) {
	w.Int(len(t.sections))
	for _, s := range t.sections {
		codec.PutArray(w, []byte(s.name))
		w.Uint64(s.offset)
		w.Uint64(s.length)
	}
	codec.PutArray(w, t.sums)
}

// parseTable checks the table of file, whose header is h.
func parseTable(file []byte, h header) (table, error) {
	stream := file[h.tableOffset:]
	if xxh3.Hash(stream) != h.tableSum {
		return table{}, damaged("its table fails its checksum")
	}
	var t table
	r := codec.NewReader(stream)
	next := uint64(headerSize)
	for left := r.Int(); left > 0 && r.Err() == nil; left-- {
		name := codec.Array[byte](r)
		offset, length := r.Uint64(), r.Uint64()
		r.Check(len(name) > 0 && len(name) <= maxNameBytes, "a name is empty or too long")
		if r.Check(offset == next && offset <= h.tableOffset && length <= h.tableOffset-offset, "a section is out of place") {
			t.sections = append(t.sections, section{string(name), offset, length})
			next = aligned(offset + length)
		}
	}
	r.Check(next == h.tableOffset, "the sections do not fill the file")
	t.sums = codec.Array[uint64](r)
	r.Check(uint64(len(t.sums)) == (h.tableOffset+blockSize-1)/blockSize, "the checksums do not cover the file")
	if !r.Check(r.Offset() == len(stream), "bytes are left over") {
		return table{}, fmt.Errorf("%w: in its table, %w", ErrDamaged, r.Err())
	}
	return t, nil
}

// blockRange returns the range of the file that checksum i covers: block i, less the header
// and the table, which starts at end.
func blockRange(i int, end uint64) (lo, hi uint64) {
	start := uint64(i) * blockSize
	return max(start, headerSize), min(start+blockSize, end)
}
