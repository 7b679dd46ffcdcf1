package input

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

func fields(names ...string) Options { return Options{TextFields: names} }

func TestJSONPieces(t *testing.T) {
	const chat = `{"id":"c","t":"title","m":[{"c":"a"},{"c":null},{"role":1},[{"c":["b",null,["c"]]}],{"c":[{"text":"d"}]}]}`
	readOne(t, fields("t", "m.c", "m.c.text", "t"), "a", chat).want(t, "c=title\x1ea\x1eb\x1ec\x1ed")
	readOne(t, fields("t", "typo"), "a", chat).want(t, "c=title").says(t, "text fields (typo)")
	readOne(t, fields("m.c"), "a", chat).fails(t, `name one of ["text"] with --text-field m.c.FIELD`)
	readOne(t, Options{}, "a", chat).fails(t, `a nested one of ["m.c"]`)
	readOne(t, fields("m.x"), "a", chat).fails(t, `no field "x" in "m", which has ["c"]`)
	readOne(t, Options{}, "a", `{"text":null}`+"\n"+`{"text":[]}`+"\n"+`{"text":""}`).want(t, "3=").says(t, "2 records whose text is null")
}

func TestJSONAsExported(t *testing.T) {
	long := strings.Repeat("x", 3*headSize)
	for _, text := range []string{
		`[{"pad":"` + long + `","text":"a"},{"text":"b"}]`,
		`{"pad":"` + long + `","text":"a"} {"text":"b"}`,
		`[{"text":"a"}]` + utf8BOM + `[{"text":"b"},]`,
		"{\"text\":\"a\"}\n{\n\"text\":\"b\"}",
		"[[{\"text\":\"a\"}],\n[{\"text\":\"b\"}]]",
	} {
		for _, opts := range []Options{{}, {Format: JSON}, fields("text")} {
			readOne(t, opts, "a", text).want(t, "1=a", "2=b")
			readOne(t, opts, "a.jsonl.gz", gzipped(text)).want(t, "1=a", "2=b")
		}
	}
	other := `[{"body":"\u00e9` + long + `"}]`
	readOne(t, Options{}, "a", other).want(t, "a="+other).says(t, "escapes undecoded", "--text-field")
	readOne(t, Options{}, "a", "[{\"id\":{\n\"$oid\": \"1\"},\"text\":\"a\"}]").want(t, `{"$oid":"1"}=a`)
}

func TestBrokenJSON(t *testing.T) {
	const start = "[\n{\"text\":\"a\"},\n"
	for rest, want := range map[string]string{
		"":                  "line 3: the JSON is cut short or broken: the array does not end",
		`{"text":"b`:        "line 3: the JSON is cut short or broken: the record does not end",
		"{\n\"text\":\"\n}": "a string does not end on line 4",
		`{"text" "b"}]`:     "line 3: bad JSON",
		`7]`:                "line 3: a record must be a JSON object",
	} {
		readOne(t, Options{}, "a.json", start+rest).fails(t, want)
		readOne(t, Options{SkipBad: true}, "a.json", start+rest).want(t, "1=a").says(t, "line 3")
	}
	collect(t, Options{Format: JSON, Stdin: &endless{text: "{"}}, lowLimits, Stdin).fails(t, "the record is over the limit")
}

// appendRecordText is the oracle for the text of a record, which it leaves out if there is none.
func appendRecordText(t *testing.T, texts []string, record []byte) []string {
	var members map[string]json.RawMessage
	must(t, json.Unmarshal(record, &members))
	var pieces []string
	for decoder := json.NewDecoder(bytes.NewReader(members["text"])); ; {
		token, err := decoder.Token()
		if err != nil {
			break
		}
		if piece, ok := token.(string); ok {
			pieces = append(pieces, piece)
		}
	}
	if pieces == nil {
		return texts
	}
	return append(texts, strings.Join(pieces, "\x1e"))
}

// wantTexts checks the documents, whatever their names.
func (res result) wantTexts(t *testing.T, texts []string) {
	t.Helper()
	must(t, res.err)
	if !slices.EqualFunc(res.docs, texts, func(doc, text string) bool { return strings.HasSuffix(doc, "="+text) }) {
		t.Fatalf("documents %q, want the texts %q", res.docs, texts)
	}
}

func FuzzJSON(f *testing.F) {
	f.Add(`[{"text":["a",null,"\"}"]},null,{"id":{"a":[]},"text":"b"}]`)
	fuzzText(f, JSON, func(t *testing.T, text string, res result) {
		var records []json.RawMessage
		if json.Unmarshal([]byte(text), &records) != nil || slices.ContainsFunc(records, func(r json.RawMessage) bool { return r[0] == '[' }) {
			return
		}
		var want []string
		for _, record := range records {
			want = appendRecordText(t, want, record)
		}
		res.wantTexts(t, want)
	})
}

func TestJSONChosenUnasked(t *testing.T) {
	readOne(t, Options{}, "a", "\x1e{\"text\":\"a\"}\n\x1e{\"text\":\"b\"}\n").want(t, "1=a", "2=b")
	readOne(t, Options{}, "a", `[{"text":"a"},{"image":"b"}]`).fails(t, "--format files reads the file as plain text")
}
