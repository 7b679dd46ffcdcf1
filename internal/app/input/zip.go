package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

// zipMethods names the compression methods that package zip does not know by itself.
var zipMethods = map[uint16]string{12: "bzip2", 93: "zstd", 95: "xz"}

// readZip reads a zip archive. Its directory gives the unpacked sizes, which package zip holds the members
// to, so a bomb is refused before any of it is unpacked.
func (r *reader) readZip(a archive, s stream) error {
	data, size, err := r.randomAccess(a.source, s)
	if err != nil {
		return err
	}
	directory, err := zip.NewReader(data, size)
	switch {
	case errors.Is(err, zip.ErrFormat):
		return damageError{a.source, errors.New("the zip data is cut short or damaged: its directory cannot be read")}
	case err != nil && !errors.Is(err, zip.ErrInsecurePath):
		return a.damaged(err)
	}
	for method, compression := range zipMethods {
		directory.RegisterDecompressor(method, func(in io.Reader) io.ReadCloser {
			return io.NopCloser(newDecompressor(compression, in))
		})
	}
	// The file's size is credited, and not what is read of it, since members may overlap.
	if !a.counted {
		r.budget.compressed += size
	}
	type member struct {
		*zip.File
		src *source
	}
	var members []member
	unspent := r.budget
	for _, file := range directory.File {
		mode := file.Mode()
		if file.UncompressedSize64 > 0 {
			mode &^= os.ModeNamedPipe | os.ModeDevice | os.ModeCharDevice // zip gives what it read from standard input the mode of that
		}
		src, err := r.member(a, strings.ReplaceAll(file.Name, `\`, "/"), mode) // Windows PowerShell writes backslashes
		if src != nil {
			members = append(members, member{file, src})
			err = r.budget.spend(int64(min(file.UncompressedSize64, 1<<60)))
		}
		if err != nil && a.optional {
			r.budget = unspent
			return damageError{a.source, err}
		}
		if err != nil {
			return err
		}
	}
	for _, m := range members {
		if err := r.readZipMember(a, m.src, m.File); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readZipMember(a archive, src *source, file *zip.File) error {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		return r.skipOrFail(src, unreadable{errors.New("it is encrypted; unpack it first")})
	}
	in, err := file.Open()
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return r.skipOrFail(src, unreadable{fmt.Errorf("zip method %d is not supported; unpack it first", file.Method)})
	case err != nil:
		return a.damaged(err)
	}
	defer in.Close()
	return r.readSource(src, memberReader{a, in})
}

// randomAccess returns the bytes of s for reading at any offset, as a zip archive has its directory at the
// end. Unless they are a file on disk, they are held in memory.
func (r *reader) randomAccess(src *source, s stream) (_ io.ReaderAt, size int64, _ error) {
	if src.file != nil && src.compression == "" {
		info, err := src.file.Stat()
		if err != nil {
			return nil, 0, unreadable{err}
		}
		return progressAt{src.file, &r.progress.read}, info.Size(), nil
	}
	data, err := r.readAll(nil, s, "a zip archive that is piped or packed must fit in memory, and this one")
	return bytes.NewReader(data), int64(len(data)), err
}

// A progressAt adds what it reads of a file to a total.
type progressAt struct {
	file  *os.File
	total *int64
}

func (c progressAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := c.file.ReadAt(p, offset)
	*c.total += int64(n)
	return n, err
}
