package input

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// archiveOf returns "zip" or "tar" if head is the start of such an archive, or else "".
func archiveOf(name string, head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06\x00")): // the second is empty
		return "zip"
	case isTar(head):
		return "tar"
	case extension(name) == ".zip" && isBinary(head) && bytes.Contains(head, []byte("PK\x03\x04")): // after a script, or the mark of a split archive
		return "zip"
	}
	return ""
}

// isTar goes by the magic number, or for the oldest archives, which have none, by the header's checksum.
func isTar(head []byte) bool {
	const magicAt = 257
	if len(head) < magicAt+8 || !isBinary(head[:magicAt+8]) {
		return false
	}
	if magic := string(head[magicAt:][:8]); strings.HasPrefix(magic, "ustar\x00") || magic == "ustar  \x00" {
		return true
	}
	_, err := tar.NewReader(bytes.NewReader(head)).Next()
	return err == nil
}

// hasArchiveName reports whether a file is worth opening for its members when no glob asks for the file itself.
func hasArchiveName(name string) bool {
	return slices.Contains([]string{".zip", ".tar", ".tgz", ".tbz", ".tbz2", ".txz", ".tzst"}, extension(name))
}

// An archive is a source whose members are being read. They are read as the files of a folder are, and
// their names are only ever names: nothing is written or opened under them.
type archive struct {
	*source
	kind string
	// head is the members' buffer, since the archive is still being read from its own.
	head []byte
}

// readArchive reads the members of s, which is an archive of the given kind.
func (r *reader) readArchive(src *source, kind string, s stream) error {
	// A compressed tar archive is one layer, as its users see it.
	if kind == "zip" || src.compression == "" {
		if err := src.addLayer(); err != nil {
			return err
		}
	}
	if !src.inFolder && r.Format == Auto && !r.hasFields() && !r.expectsSequences() {
		r.report.noteFormat(src.name, "a "+kind+" archive: each member is a document")
	}
	a := archive{src, kind, make([]byte, headSize)}
	if kind == "zip" {
		return r.readZip(a, s)
	}
	return r.readTar(a, s)
}

// member returns the source for the member of a given name, or nil if it is left out. The name need not
// be a clean path.
func (r *reader) member(a archive, name string, mode fs.FileMode) (*source, error) {
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	if len(a.name)+1+len(name) > r.limits.name.bytes {
		return nil, r.limits.name.exceeded("a member's name")
	}
	if err := r.budget.spend(int64(len(name) + documentCost)); err != nil || mode.IsDir() {
		return nil, err
	}
	name = path.Clean("/" + r.decodeName(a, name))[1:]
	src := &source{
		name: a.name + "/" + name, inFolder: true, optional: a.optional, head: a.head, layers: a.layers, counted: true,
		place: place{a.place.root, path.Join(a.place.rel, name)}, included: a.included,
	}
	if a.place.rel == "" {
		src.place.root = a.name + "/"
	}
	switch folder := versionControlIn(name); {
	case folder != "":
		r.report.addOnce(skippedVersionControl, a.name+"/"+folder)
	case r.filter.excludesFolderOf(src.place) || !r.filter.choose(src):
		r.report.add(skippedByFilter, src.name)
	case mode&fs.ModeSymlink != 0:
		r.report.add(skippedMemberLink, src.name)
	case !mode.IsRegular():
		r.report.add(skippedSpecial, src.name)
	default:
		return src, nil
	}
	return nil, nil
}

// A damageError is a flaw in an archive itself. It ends the reading of that archive, whereas a member that
// cannot be understood is only skipped.
type damageError struct {
	archive *source
	error
}

func (e damageError) Unwrap() error { return e.error }

// damaged returns the error to give for one from the archive's reader.
func (a archive) damaged(err error) error {
	switch {
	case errors.Is(err, errLimit), errors.As(err, new(damageError)):
		return err
	case errors.As(err, new(decompressorError)):
		return damageError{a.source, err}
	}
	return damageError{a.source, decompressionError(a.kind, err)}
}

// A memberReader reads a member's content, and blames errors on the archive.
type memberReader struct {
	archive archive
	in      io.Reader
}

func (m memberReader) Read(p []byte) (int, error) {
	n, err := m.in.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = m.archive.damaged(err)
	}
	return n, err
}

var errTooDeep = fmt.Errorf("it is packed over and over, %w of %d layers; unpack it first", errLimit, maxLayers)

// addLayer counts one more layer of compression or archive around src.
func (src *source) addLayer() error {
	if src.layers++; src.layers > maxLayers {
		return errTooDeep
	}
	return nil
}
