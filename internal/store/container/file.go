package container

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"syscall"
	"unsafe"

	"github.com/edsrzf/mmap-go"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// Options say how to open a file. The zero value checks every byte.
type Options struct {
	// SkipVerify checks only the header and the table, so that opening takes
	// next to no time whatever the size.
	SkipVerify bool
}

// A File is an open container. All methods but Close are safe from many
// goroutines at once.
type File struct {
	path     string
	origin   origin
	data     []byte    // nil once closed
	mapping  mmap.MMap // nil if the file was read instead
	names    []string
	sections map[string]section
}

// Open maps the file at path read-only, or reads it where it cannot be mapped.
// An error is one sentence that names the file. It wraps one of this package's
// causes, or the system's.
func Open(path string, opts Options) (*File, error) { return open(path, opts, mapReadOnly) }

// A mapper maps a file into memory. Tests pass one that fails.
type mapper func(file *os.File, size int) (mmap.MMap, error)

func mapReadOnly(file *os.File, size int) (mmap.MMap, error) {
	return mmap.MapRegion(file, size, mmap.RDONLY, 0, 0)
}

func open(path string, opts Options, mapFile mapper) (*File, error) {
	file, err := openRegular(path)
	if err != nil {
		return nil, refusal(path, err)
	}
	defer file.Close()
	f := &File{path: path, origin: origin{path: anchor(path)}}
	if err := f.load(file, opts, mapFile); err != nil {
		_ = f.Close() // err is the one that matters
		return nil, refusal(path, err)
	}
	return f, nil
}

// openRegular checks the kind of file before it opens it, because opening a pipe can block for ever.
func openRegular(path string) (*os.File, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, unreadable(err)
	}
	if err := requireRegular(info); err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(err)
	}
	return file, nil
}

func readHeader(file *os.File) (header, error) {
	info, err := file.Stat()
	if err != nil {
		return header{}, unreadable(err)
	}
	start := make([]byte, min(info.Size(), headerSize))
	if err := readAt(file, start, 0); err != nil {
		return header{}, err
	}
	return parseHeader(start, uint64(info.Size()))
}

// load checks the header, maps or reads the file, and finds its sections.
func (f *File) load(file *os.File, opts Options, mapFile mapper) error {
	h, err := readHeader(file)
	if err != nil {
		return err
	}
	if h.fileSize > math.MaxInt-mem.Alignment {
		return errors.New("too large for a 32-bit program")
	}
	f.mapping, err = mapFile(file, int(h.fileSize))
	switch {
	case err == nil:
		f.data = f.mapping
	case errors.Is(err, syscall.ENOMEM): // reading it instead would run out of memory, which Go cannot recover from
		return fmt.Errorf("too large to map: %w", err)
	default:
		f.data = mem.Make[byte](int(h.fileSize))
		if err := readAt(file, f.data, 0); err != nil {
			return err
		}
	}
	return f.index(file, h, opts)
}

// index parses the table in f.data to find the sections. Unless opts say otherwise, it then
// verifies the blocks' checksums, reading them from source.
func (f *File) index(source io.ReaderAt, h header, opts Options) error {
	f.origin.header = h
	t, err := parseTable(f.data, h)
	if err != nil {
		return err
	}
	f.sections = make(map[string]section, len(t.sections))
	for _, s := range t.sections {
		if _, taken := f.sections[s.name]; taken {
			return damaged(fmt.Sprintf("it has two sections named %q", s.name))
		}
		f.sections[s.name] = s
		f.names = append(f.names, s.name)
	}
	if opts.SkipVerify {
		return nil
	}
	return verifyBlocks(source, t.sums, h.tableOffset)
}

// Version returns the version of the format that the file has, from 1 to [Version].
func (f *File) Version() int { return int(f.origin.header.version) }

// Names returns the sections' names in the order of the file. Do not change it.
func (f *File) Names() []string { return f.names }

// Section returns the bytes of a section, which start at a multiple of 128 in
// memory. They must never be written, and touching them after Close faults.
func (f *File) Section(name string) (data []byte, found bool) {
	if f.data == nil {
		panic("container: use of a closed file")
	}
	s, found := f.sections[name]
	if !found {
		return nil, false
	}
	end := s.offset + s.length
	return f.data[s.offset:end:end], true
}

// Decode calls decode with a reader on a section. If the section is missing, the
// reader ends with an error, or bytes are left over, the error wraps ErrDamaged.
// What is decoded borrows the section's bytes.
func (f *File) Decode(name string, decode func(r *codec.Reader)) error {
	data, found := f.Section(name)
	if !found {
		return refusal(f.path, damaged(fmt.Sprintf("it has no section %q", name)))
	}
	r := codec.NewReader(data)
	decode(r)
	if !r.Check(r.Offset() == len(data), "bytes are left over") {
		return refusal(f.path, fmt.Errorf("%w: in section %q, %w", ErrDamaged, name, r.Err()))
	}
	return nil
}

// Refuse returns the error for a problem that the container itself cannot see.
func (f *File) Refuse(cause error, problem string) error {
	return refusal(f.path, fmt.Errorf("%w: %s", cause, problem))
}

// release gives up the pages of data if it lies in the mapping. It takes some before it too, since
// the system maps the neighbours of a page along with it.
func (f *File) release(data []byte) {
	const worthACall = 4096 // bytes
	at := uintptr(unsafe.Pointer(unsafe.SliceData(data))) - uintptr(unsafe.Pointer(unsafe.SliceData(f.mapping)))
	if at < uintptr(len(f.mapping)) && len(data) >= worthACall {
		mem.Release(f.mapping[max(0, int(at)-2*writeSize) : int(at)+len(data)])
	}
}

// Close unmaps the file. Closing again does nothing.
func (f *File) Close() error {
	f.data = nil
	if f.mapping == nil {
		return nil
	}
	if err := f.mapping.Unmap(); err != nil {
		return fmt.Errorf("cannot close %q: %w", f.path, err)
	}
	return nil
}

// HasMagic reports whether path is a readable regular file that starts like a
// container of any version. It reads 8 bytes, and nothing from a pipe.
func HasMagic(path string) bool {
	file, err := openRegular(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(magic))
	return readAt(file, start, 0) == nil && StartsWithMagic(start)
}

// StartsWithMagic reports whether head, the first bytes of some input, starts like a container.
func StartsWithMagic(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) }
