package input

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding"
)

// A result is all that a Read gave. Documents are written NAME=TEXT.
type result struct {
	docs     []string
	messages string
	err      error
}

// collect reads paths and returns all that came of it.
func collect(t testing.TB, opts Options, lim limits, paths ...string) result {
	var res result
	opts.Note = func(message string) { res.messages += message + "\n" }
	opts.Warn = func(message string) { res.messages += "warning: " + message + "\n" }
	res.err = read(t.Context(), paths, opts, lim, func(doc Document) error {
		res.docs = append(res.docs, doc.Name+"="+string(doc.Text))
		return nil
	})
	return res
}

// create fills a new working folder with files, given as name and content in turn.
func create(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for file := range slices.Chunk(files, 2) {
		must(t, os.MkdirAll(filepath.Dir(file[0]), 0o755))
		must(t, os.WriteFile(file[0], []byte(file[1]), 0o644))
	}
}

// readOne creates a file and reads it.
func readOne(t *testing.T, opts Options, name, content string) result {
	create(t, name, content)
	return collect(t, opts, defaultLimits, name)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (res result) want(t *testing.T, docs ...string) result {
	t.Helper()
	must(t, res.err)
	if !slices.Equal(res.docs, docs) {
		t.Errorf("documents %.200q, want %.200q", res.docs, docs)
	}
	return res
}

func (res result) says(t *testing.T, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(res.messages, part) {
			t.Errorf("messages %q lack %q", res.messages, part)
		}
	}
}

func (res result) fails(t *testing.T, part string) {
	t.Helper()
	if res.err == nil || !strings.Contains(res.err.Error(), part) {
		t.Errorf("error %v, want one with %q", res.err, part)
	}
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func zstded(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	return string(w.EncodeAll([]byte(text), nil))
}

func xzed(text string) string {
	var out bytes.Buffer
	w, _ := xz.WriterConfig{DictCap: 4096}.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

// tarred returns an archive of files, given as name and content in turn.
func tarred(files ...string) string {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for file := range slices.Chunk(files, 2) {
		_ = w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))})
		_, _ = w.Write([]byte(file[1]))
	}
	_ = w.Close()
	return out.String()
}

// zipped is like tarred.
func zipped(files ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for file := range slices.Chunk(files, 2) {
		member, _ := w.Create(file[0])
		_, _ = member.Write([]byte(file[1]))
	}
	_ = w.Close()
	return out.String()
}

func encoded(codec encoding.Encoding, text string) string {
	out, err := codec.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return out
}

func encodingNamed(t *testing.T, label string) Encoding {
	var e Encoding
	must(t, e.UnmarshalText([]byte(label)))
	return e
}
