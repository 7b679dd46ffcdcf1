package input

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"
)

// Separator stands between the pieces of a document that is made of several, so that no match spans two.
// It is ASCII's record separator, which no normalization drops and nobody types.
const Separator = 0x1e

// maxHeld bounds the bytes of the text files that are held back in case they are strays.
const maxHeld = 4 << 20

// An emitter is the state of the last steps, which all formats share.
type emitter struct {
	callback func(Document) error
	// firstFile gave the first document, and sequences says whether that was a sequence. All later
	// documents must be of the same kind.
	firstFile string
	sequences bool
	// joined is the document that Options.PerFile makes of the current file's records, which number pieces.
	joined Document
	pieces int
	// held are the text files that came before any other document, and that are strays if sequences follow.
	held      []Document
	heldBytes int
}

// emitRecord hands on one of the documents that src is divided into.
func (r *reader) emitRecord(src *source, doc Document) error {
	if !r.PerFile {
		return r.emit(src, doc)
	}
	if r.pieces++; r.pieces == 1 {
		r.joined = Document{Name: src.name, Text: r.joined.Text[:0], Sequence: doc.Sequence}
	} else {
		r.joined.Text = appendDoubling(r.joined.Text, []byte{Separator})
	}
	if len(doc.Text) > r.limits.document.bytes-len(r.joined.Text) {
		return r.limits.document.exceeded("the file, as one document,")
	}
	r.joined.Text = appendDoubling(r.joined.Text, doc.Text)
	return r.ctx.Err()
}

// emit hands a document of src to the caller, unless it is a stray among sequences.
func (r *reader) emit(src *source, doc Document) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	if len(doc.Name) > r.limits.name.bytes {
		return r.limits.name.exceeded("a name")
	}
	if src.counted {
		if err := r.budget.spend(int64(len(doc.Name) + documentCost)); err != nil {
			return err
		}
	}
	if r.cut != nil {
		if takes, err := r.cut.takes(doc); !takes {
			return err
		}
	}
	doc.File, doc.Done = src.name, r.progress.done()
	if (r.firstFile == "" || r.sequences) && !doc.Sequence && doc.Name == src.name && (r.expectsSequences() || isReadme(src.name)) {
		if r.Part != nil && r.firstFile == "" && !src.alone {
			if err := r.learnKind(); err != nil {
				return err
			}
		}
		if r.sequences {
			r.report.add(skippedStray, src.name)
			return nil
		}
		if r.heldBytes += len(doc.Text) + documentCost; r.heldBytes <= maxHeld && !src.alone && r.Part == nil {
			doc.Text = bytes.Clone(doc.Text)
			r.held = append(r.held, doc)
			return nil
		}
	}
	if r.firstFile == "" {
		r.firstFile, r.sequences = src.name, doc.Sequence
		if err := r.releaseHeld(); err != nil {
			return err
		}
	}
	if doc.Sequence != r.sequences {
		return fmt.Errorf("cannot share an index with %s, since case and spaces count in text but not in sequences; "+
			"--format fasta or fastq reads only the sequences, and --format files reads both as text", r.firstFile)
	}
	return r.callback(doc)
}

// releaseHeld emits or skips the held documents, once it is known whether the input is sequences.
func (r *reader) releaseHeld() error {
	held := r.held
	r.held = nil
	for _, doc := range held {
		if r.sequences {
			r.report.add(skippedStray, doc.File)
		} else if err := r.callback(doc); err != nil {
			return inFile(doc.File, err)
		}
	}
	return nil
}

// isReadme reports whether a file has one of the names that accompany published data.
func isReadme(name string) bool {
	name = strings.ToLower(path.Base(name))
	return slices.ContainsFunc([]string{"readme", "license", "licence", "copying", "changelog", "checksum", "md5", "sha256"},
		func(start string) bool { return strings.HasPrefix(name, start) })
}
