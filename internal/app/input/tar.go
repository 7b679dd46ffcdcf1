package input

import (
	"archive/tar"
	"bufio"
	"errors"
	"io"
	"io/fs"
	"strings"
)

const tarBlock = 512

// readTar reads a tar archive, and any that were appended to it with cat. It reads to the very end, where
// a compressor has its checksum.
func (r *reader) readTar(a archive, s stream) error {
	in := bufio.NewReaderSize(r.countPacked(a.source, s.reader()), headSize)
	for {
		block, err := in.Peek(tarBlock)
		switch {
		case err != nil && err != io.EOF:
			return a.damaged(err)
		case isTar(block):
			if err := r.readTarMembers(a, tar.NewReader(in)); err != nil {
				return err
			}
		case len(block) == 0:
			return nil
		default: // padding, which need not be zeros
			_, _ = in.Discard(len(block)) // it is buffered
		}
	}
}

func (r *reader) readTarMembers(a archive, members *tar.Reader) error {
	for {
		header, err := members.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !errors.Is(err, tar.ErrInsecurePath):
			return a.damaged(err)
		case header.Typeflag == tar.TypeXGlobalHeader, header.Typeflag == 'V': // git's commit, or a volume's label
			continue
		}
		mode := header.FileInfo().Mode()
		if header.Typeflag == tar.TypeLink {
			mode |= fs.ModeSymlink
		}
		src, err := r.member(a, header.Name, mode)
		if src != nil {
			var in io.Reader = memberReader{a, members}
			if isSparse(header) {
				in = budgetedReader{in, &r.budget}
			}
			err = r.readSource(src, in)
		}
		if err != nil {
			return err
		}
	}
}

// isSparse reports whether a member has holes, which the reader fills with zeros that the archive lacks.
func isSparse(header *tar.Header) bool {
	for key := range header.PAXRecords {
		if strings.HasPrefix(key, "GNU.sparse.") {
			return true
		}
	}
	return header.Typeflag == tar.TypeGNUSparse
}
