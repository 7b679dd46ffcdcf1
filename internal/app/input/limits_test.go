package input

import (
	"context"
	"errors"
	"strings"
	"testing"
)

var lowLimits = limits{
	document: sizeLimit{256 << 10, errLimit}, name: sizeLimit{16, errLimit},
	freeBytes: 1 << 20, maxRatio: 200,
}

// endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	run := strings.Repeat("A", 1<<20)
	for _, c := range []struct {
		opts       Options
		text, want string
	}{
		{Options{Raw: true}, run, "the document is over the limit of 256 KiB"},
		{Options{Format: Lines}, run, "line 1: the line is over the limit"},
		{Options{Format: FASTA}, gzipped(strings.Repeat("\n", 1<<20)), "unpacked size is over the limit"},
		{Options{Format: Lines}, zstded(strings.Repeat("a\n", 1<<19)), "unpacked size is over the limit"},
		{Options{Format: Lines}, gzipped(strings.Repeat(gzipped(""), 1<<16)), "unpacked size is over the limit"},
	} {
		c.opts.Stdin = &endless{text: c.text}
		res := collect(t, c.opts, lowLimits, Stdin)
		res.fails(t, c.want)
		if len(res.docs) > 20000 {
			t.Errorf("%d documents came before the refusal", len(res.docs))
		}
	}
}

func TestLimits(t *testing.T) {
	full := strings.Repeat("A", lowLimits.document.bytes)
	create(t, "full", full, "over", full+"A", "seq.fa", ">a\n"+full+"\nA\n", "name.fa", ">"+full[:17],
		"layers", gzipped(gzipped(gzipped(gzipped("a")))), "window", "\x28\xb5\x2f\xfd\x00\xa0\x01\x00\x00")
	collect(t, Options{}, lowLimits, "full").want(t, "full="+full)
	collect(t, Options{Format: Lines}, lowLimits, "full").want(t, "1="+full)
	collect(t, Options{}, lowLimits, "over").fails(t, "the document is over the limit")
	collect(t, Options{}, lowLimits, "seq.fa").fails(t, "line 3: the sequence is over the limit")
	collect(t, Options{}, lowLimits, "name.fa").fails(t, "a name is over the limit of 16 bytes")
	collect(t, Options{}, lowLimits, "layers").fails(t, "over the limit of 3 layers")
	collect(t, Options{}, lowLimits, "window").fails(t, "zstd window is over the limit of 128 MiB")
}

func TestFilesShareTheDecompressionBudget(t *testing.T) {
	var files []string
	for _, name := range strings.Split("abcdefgh", "") {
		files = append(files, name, zstded(strings.Repeat("A", 200<<10)))
	}
	create(t, files...)
	collect(t, Options{}, lowLimits, ".").fails(t, "unpacked size is over the limit")
}

func TestCancelStopsReading(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Read(ctx, []string{Stdin}, Options{Format: Lines, Stdin: &endless{text: "a\n"}}, func(Document) error {
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("error %v, want the context's", err)
	}
}
