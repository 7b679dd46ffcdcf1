package input

import (
	"encoding/json"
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

// fuzzText runs check on plain UTF-8 text, once it has seen that line ends make no difference.
func fuzzText(f *testing.F, format Format, check func(t *testing.T, text string, res result)) {
	for _, sample := range samples {
		f.Add(sample.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		res := fuzzRead(t, format, text)
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\r\ufeff") || packingOf([]byte(text)) != "" || len(text) > headSize {
			return
		}
		dos := fuzzRead(t, format, utf8Mark+strings.ReplaceAll(text, "\n", "\r\n"))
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
		same := func(doc, line string) bool {
			var fields map[string]json.RawMessage
			var want string
			must(t, json.Unmarshal(withoutNonFinite([]byte(strings.TrimSpace(line))), &fields))
			must(t, json.Unmarshal(fields["text"], &want))
			return strings.HasSuffix(doc, "="+want)
		}
		if !slices.EqualFunc(res.docs, filledLines(text), same) {
			t.Fatalf("documents %q", res.docs)
		}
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
			res.fails(t, "(standard input): ")
		} else {
			res.says(t, "reading (standard input) as ")
		}
	})
}
