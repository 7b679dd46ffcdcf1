package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func fuzzRead(t *testing.T, format Format, text string) result {
	lim := lowLimits
	lim.name = lim.document
	return collect(t, Options{Format: format, Stdin: strings.NewReader(text)}, lim, Stdin)
}

// isPlain reports whether text is UTF-8 that nothing would unpack, decode or trim.
func isPlain(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsAny(text, "\x00\r\ufeff") && compressionOf([]byte(text))+archiveOf("", []byte(text)) == "" && len(text) <= headSize
}

// fuzzText runs check on plain UTF-8 text, once it has seen that line ends make no difference.
func fuzzText(f *testing.F, format Format, check func(t *testing.T, text string, res result)) {
	for _, sample := range samples {
		f.Add(sample.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		res := fuzzRead(t, format, text)
		if !isPlain(text) {
			return
		}
		dos := fuzzRead(t, format, utf8BOM+strings.ReplaceAll(text, "\n", "\r\n"))
		if !slices.Equal(res.docs, dos.docs) || (res.err == nil) != (dos.err == nil) {
			t.Fatalf("%q, %v with LF, but %q, %v with CRLF", res.docs, res.err, dos.docs, dos.err)
		}
		if res.err == nil {
			check(t, text, res)
		}
	})
}

// filledLines is the oracle's view of text.
func filledLines(text string) []string {
	return slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
}

func FuzzLines(f *testing.F) {
	fuzzText(f, Lines, func(t *testing.T, text string, res result) {
		same := func(doc, line string) bool { return strings.SplitN(doc, "=", 2)[1] == line }
		if !slices.EqualFunc(res.docs, filledLines(text), same) {
			t.Fatalf("documents %q", res.docs)
		}
	})
}

func FuzzFASTA(f *testing.F) {
	fuzzText(f, FASTA, func(t *testing.T, text string, res result) {
		var want []string
		for _, line := range filledLines(text) {
			words := strings.Fields(line)
			if title, ok := strings.CutPrefix(strings.TrimSpace(line), ">"); ok {
				want = append(want, append(strings.Fields(title), "")[0]+"=")
			} else if len(want) > 0 && !strings.ContainsAny(words[0][:1], ";#!") {
				want[len(want)-1] += strings.ReplaceAll(strings.Join(words, ""), "\u200b", "")
			}
		}
		res.want(t, want...)
	})
}

func FuzzFASTQ(f *testing.F) {
	fuzzText(f, FASTQ, func(t *testing.T, text string, res result) {
		if len(res.docs) > min(strings.Count(text, "@"), strings.Count(text, "+")) || len(res.docs) == 0 && len(filledLines(text)) > 0 {
			t.Fatalf("documents %q", res.docs)
		}
	})
}

func FuzzJSONL(f *testing.F) {
	fuzzText(f, JSONL, func(t *testing.T, text string, res result) {
		var want []string
		for _, line := range filledLines(text) {
			want = appendRecordText(t, want, withoutNonFinite([]byte(strings.TrimSpace(line))))
		}
		res.wantTexts(t, want)
	})
}

// FuzzAuto covers unpacking, decoding and the choice of format.
func FuzzAuto(f *testing.F) {
	for _, sample := range samples {
		for _, save := range savings {
			f.Add(save(sample.text))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		res := fuzzRead(t, Auto, text)
		if res.err != nil {
			res.fails(t, "(standard input)")
		} else {
			res.says(t, "reading (standard input) as ")
		}
	})
}

// FuzzCompressed compresses after the fuzzer has had its turn, so the checksums hold. A text
// must read as it does plain. A file that is cut short and has other bytes appended may fail.
func FuzzCompressed(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample.text, uint8(0), uint16(5), "\x00\x00")
		f.Add(sample.text, uint8(1), uint16(20), "more")
		f.Add(sample.text, uint8(2), uint16(30), "")
	}
	f.Fuzz(func(t *testing.T, text string, method uint8, cut uint16, tail string) {
		compress := []func(string) string{gzipped, zstded, xzed}[method%3]
		at := int(cut) % (len(text) + 1)
		file := compress(text[:at]) + compress(text[at:])
		if res := fuzzRead(t, Auto, file[:int(cut)%len(file)]+tail); res.err != nil {
			res.fails(t, "(standard input)")
		}
		if text == "" || !isPlain(text) {
			return
		}
		plain, res := fuzzRead(t, Auto, text), fuzzRead(t, Auto, file)
		if !errors.Is(res.err, errLimit) && (!slices.Equal(res.docs, plain.docs) || (res.err == nil) != (plain.err == nil)) {
			t.Fatalf("%q, %v plain, but %q, %v compressed", plain.docs, plain.err, res.docs, res.err)
		}
	})
}

// FuzzEncodings reads bytes in a named encoding, and compares with decoding them beforehand.
func FuzzEncodings(f *testing.F) {
	for _, label := range []string{"utf-16le", "UTF_32BE", "latin-1", "cp437", "cp932", "gb18030", "euc-kr", "big5", "iso-2022-jp"} {
		f.Add(label, "one\n\x82\xa0\xe9\x1b$B$\"\x1b(B\ntwo")
		f.Add(label, "a\x00\n\x00\x00\x00\x00b")
	}
	f.Fuzz(func(t *testing.T, label, data string) {
		var enc Encoding
		if enc.UnmarshalText([]byte(label)) != nil {
			return
		}
		res := collect(t, Options{Format: Lines, Encoding: enc, Stdin: strings.NewReader(data)}, defaultLimits, Stdin)
		if _, mark := sniffEncoding([]byte(data), enc); mark > 0 || enc.codec == nil || compressionOf([]byte(data))+archiveOf("", []byte(data)) != "" {
			return
		}
		text, err := enc.codec.NewDecoder().String(data)
		must(t, err)
		if plain := fuzzRead(t, Lines, text); isPlain(text) && plain.err == nil {
			res.want(t, plain.docs...)
		}
	})
}

func FuzzPatterns(f *testing.F) {
	for _, save := range savings {
		f.Add(save("café\n\n two \nthree\n"), uint8(1))
	}
	f.Fuzz(func(t *testing.T, text string, extra uint8) {
		batch := 1 + int(extra)
		numbered := func(file string) (lines []string) {
			must(t, ReadPatterns("patterns", strings.NewReader(file), batch, func(patterns []Pattern) error {
				if len(patterns) == 0 || len(patterns) > batch {
					t.Errorf("%d patterns in a batch of %d", len(patterns), batch)
				}
				for _, p := range patterns {
					lines = append(lines, fmt.Sprintf("%d=%s", p.Line, p.Text))
				}
				return nil
			}))
			return lines
		}
		got := numbered(text)
		if !isPlain(text) {
			return
		}
		var want []string
		for i, line := range strings.Split(text, "\n") {
			if line != "" {
				want = append(want, fmt.Sprintf("%d=%s", i+1, line))
			}
		}
		dos := numbered(encoded(utf16LE.codec, utf8BOM+strings.ReplaceAll(text, "\n", "\r\n")))
		if !slices.Equal(got, want) || !slices.Equal(dos, want) {
			t.Fatalf("patterns %q, and %q from UTF-16 with CRLF; want %q", got, dos, want)
		}
	})
}
