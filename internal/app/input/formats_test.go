package input

import (
	"strings"
	"testing"
	"testing/iotest"
)

// samples holds a small file of each format, and its documents as NAME=TEXT.
var samples = []struct {
	name   string
	format Format
	text   string
	docs   []string
}{
	{
		"json", Auto, "[\n {\"id\": \"é\",\n  \"text\": \"}\\\"\\u00e9\\\\\", \"n\": NaN},\n null, {\"text\": [\"a\", null, \"b\"]}\n]\n",
		[]string{"é=}\"é\\", "3=a\x1eb"},
	},
	{"json objects", Auto, "{\n\"text\": \"a\"\n}{\"text\": \"é\"}\n", []string{"1=a", "2=é"}},
	{"csv", CSV, "Title\n\n ID ;Text\né;\"a;\n\"\"b\"\"\"\n;\n;c,d\n", []string{"é=a;\n\"b\"", "7=c,d"}},
	{"tsv", TSV, "text\tid\n\"a\" é\t1\n\"b\tc\"\t2\n5\" d\t3\n", []string{"1=\"a\" é", "2=b\tc", "3=5\" d"}},
	{"lines", Lines, "café\n two \n", []string{"1=café", "2= two "}},
	{"fasta", Auto, ">é one\nAC GT\nac\n>\n>é\nTT\n", []string{"é=ACGTac", "=", "é=TT"}},
	{"fastq", Auto, "@a x\nAC\nGT\n+a x\n@+\n+I\n@b\n\n+\n\n", []string{"a=ACGT", "b="}},
	{
		"jsonl", Auto, `{"id":"é","text":"a\n\u00e9\ud83d\ude00"}` + "\n" + `{"id":7,"t\u0065xt":""}` + "\n" + `{"text":"c"}` + "\n",
		[]string{"é=a\né😀", "7=", "3=c"},
	},
}

// savings holds the ways in which editors and tools may save the same text.
var savings = map[string]func(string) string{
	"clean":            func(s string) string { return s },
	"marked":           func(s string) string { return utf8BOM + s },
	"crlf":             func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	"cr":               func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"no final newline": func(s string) string { return strings.TrimSuffix(s, "\n") },
	"blank lines":      func(s string) string { return s + "\n \n" },
	"utf-16le":         func(s string) string { return encoded(utf16LE.codec, utf8BOM+s) },
	"utf-16be":         func(s string) string { return encoded(utf16BE.codec, utf8BOM+s) },
	"bare utf-16le":    func(s string) string { return encoded(utf16LE.codec, s) },
	"bare utf-16be":    func(s string) string { return encoded(utf16BE.codec, s) },
	"utf-32":           func(s string) string { return encoded(utf32LE.codec, utf8BOM+s) },
	"gzip members":     func(s string) string { return gzipped(s[:5]) + gzipped(s[5:]) + gzipped("") },
	"zstd frames":      func(s string) string { return "\x50\x2a\x4d\x18\x00\x00\x00\x00" + zstded(s[:5]) + zstded(s[5:]) },
	"packed as xz":     func(s string) string { return xzed(s[:5]) + "\x00\x00\x00\x00" + xzed(s[5:]) },
	"packed twice":     func(s string) string { return gzipped(zstded(encoded(utf16LE.codec, utf8BOM+s))) },
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, sample := range samples {
		for name, save := range savings {
			t.Run(sample.name+"/"+name, func(t *testing.T) {
				in := iotest.OneByteReader(strings.NewReader(save(sample.text)))
				res := collect(t, Options{Format: sample.format, Stdin: in}, defaultLimits, Stdin).want(t, sample.docs...)
				if strings.Contains(res.messages, "warning") {
					t.Error(res.messages)
				}
			})
		}
	}
}

func TestLinesAcrossBuffers(t *testing.T) {
	for _, n := range []int{headSize - 2, headSize - 1, headSize, headSize + 1, 3<<20 + 1} {
		long := strings.Repeat("a", n)
		readOne(t, Options{Format: Lines}, "f", long+"\r\nb\r"+long).want(t, "1="+long, "2=b", "3="+long)
		readOne(t, Options{}, "f", `{"text":"`+long+`"}`).want(t, "1="+long)
		readOne(t, Options{}, "f", "@r\n"+long+"\n+\n"+long).want(t, "r="+long)
		readOne(t, Options{}, "f", encoded(utf16LE.codec, long+"é")).want(t, "f="+long+"é")
	}
}

func TestAutoChooses(t *testing.T) {
	const protein = "MTFGLVYTVYATAIDPKKGSLGTIAPIAIGFIVGANI\n"
	for _, c := range []struct{ name, text, want string }{
		{"a.txt", "\n>a\nacgtacgtac gtacgtacgt\n", "FASTA"},
		{"a.txt", "Exported today\n>a\n" + protein, "FASTA"},
		{"A.FA.GZ", gzipped(">a\n"), "FASTA, from gzip"},
		{"a.fa", "@a\nAC\n+\nII\n", "FASTQ"},
		{"a.fq", ">a\nAC\n", "FASTA"},
		{"a.json", `{"text":"x"}`, "JSON Lines"},
		{"A.NDJSON", "", "JSON Lines"},
		{"a.json", "{\n\"text\": \"x\"\n}\n", "JSON\n"},
		{"a.json", "{\n\"name\": \"x\"\n}\n", "one document"},
		{"a.md", "{\n\"text\": \"x\"\n}\nis an example\n", "one document"},
		{"a.log", "[12:00] text\n", "one document"},
		{"a.csv", "id,text\na,b\n", "one document"},
		{"a.md", "> a quote\nand what I say to it\n", "one document"},
		{"a.md", "Title\n> a quote\nYes\n", "one document"},
		{"a.md", "> Hello\nThanks\n", "one document"},
		{"a.txt", "> a\nacgt\n", "FASTA"},
		{"a.txt", ">a\n" + protein + "MTFGLV1YTVY\n", "FASTA"},
		{"a.txt", ">a\n1 acgtacgtac gtacgtacgt acgtacgtac\n31 acgtacgtac 40\n", "FASTA"},
		{"a.txt", ">a\nT32002213010223\n>b\nT01230123\n", "one document"},
		{"a.txt", ">run it\nOK 1\n", "one document"},
		{"a.txt", ">id\n" + strings.Repeat("0123456789abcdef", 4) + "\n", "one document"},
		{"a.md", "> quote\nIn 1984 some 30 of them left, and 12 came back a year later\n", "one document"},
		{"a.diff", "@@ -1 +1 @@\n+new\n", "one document"},
		{"a.bat", "@echo off\ndir\n", "one document"},
		{"a.rtf", `{\rtf1}`, "one document"},
	} {
		res := readOne(t, Options{}, c.name, c.text)
		must(t, res.err)
		res.says(t, "reading "+c.name+" as "+c.want)
	}
}

func TestBrokenFilesAreRefused(t *testing.T) {
	whole := gzipped(">a\n" + strings.Repeat("ACGT\n", 30000))
	for _, c := range []struct{ name, text, want string }{
		{"a.fa", ">a\nACGT>b\nAC\n", "a.fa: line 2: '>' inside a sequence"},
		{"a.fa", ">a\nAC\x01\n", `line 2: "\x01" cannot be part of a sequence`},
		{"a.fa", "just words\n", "line 1: not FASTA"},
		{"a.fa", strings.Repeat("ACGT", 10) + "\n>a\nAC\n", "line 1: a sequence with no '>' title"},
		{"a.fq", "@a\nAC\n+b\nII\n", "line 3: the title after '+' differs"},
		{"a.fq", "@a\nAC\n+\nIII\n", "line 4: 3 quality values for 2 bases"},
		{"a.fq", "@a\nAC\n+\nI\n@b\n", "line 5: a new record seems to start after 1 quality"},
		{"a.fq", "@a\nACG\n+\nI I\n", `line 4: " " is not a quality value`},
		{"a.fq", "@a\nAC\n+\nI", "line 4: the file ends after 1 quality"},
		{"a.fq", "@a\nAC", "line 2: the file ends before"},
		{"a.fq", "@a\nAC\n+\nII\nII\n", "line 5: a FASTQ record should start here"},
		{"a.jsonl", "\n" + `{"id":1,"body":"x"}`, `line 2: no field "text" among ["id", "body"]`},
		{"a.jsonl", `{"text":5}`, `"text" holds 5, not a string`},
		{"a.jsonl", `{"text":"a"} b`, "follows the JSON object"},
		{"a.jsonl", `{"text":"a",}`, "line 1: bad JSON at byte"},
		{"a.jsonl", "{\"text\":\"\x95\\\"}", "name its --encoding"},
		{"a.jsonl", "{\n", "does not end on its line"},
		{"a.jsonl", `["a"]`, "needs an object on each line"},
		{"a.jsonl", `{"text":"","a":` + strings.Repeat("[", 1<<20), "max depth"},
		{"a.gz", whole[:len(whole)-9], "a.gz: the gzip data is cut short"},
		{"a.gz", whole[:5], "the gzip data is cut short"},
		{"a.gz", whole[:len(whole)-8] + "12345678", "the gzip data is damaged"},
		{"a.zst", zstded("some text")[:12], "the zstd data is cut short"},
		{"a.xz", "\xfd7zXZ\x00", "the xz data is cut short"},
		{"a.bin", "\x7fELF\x00\x00\x01", "a.bin: this is binary data"},
	} {
		readOne(t, Options{}, c.name, c.text).fails(t, c.want)
	}
}

func TestBzip2(t *testing.T) {
	const packed = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xc1\xc0\x80\xe2\x00\x00\x01\x41\x00\x00\x10\x02" +
		"\x44\xa0\x00\x30\xcd\x00\xc3\x46\x29\x97\x17\x72\x45\x38\x50\x90\xc1\xc0\x80\xe2"
	readOne(t, Options{}, "a", packed).want(t, "a=hello\n")
}

func TestSequenceOddities(t *testing.T) {
	readOne(t, Options{}, "a.fa", ">a\nA\u00a0C\n"+utf8BOM+">b\n;note\nG-*\n").want(t, "a=AC", "b=G-*")
	readOne(t, Options{}, "a.fa", "A title\n>a\n1 AC\n").want(t, "a=1AC").says(t, "'1' in a.fa", "a.fa line 1")
}

func TestJSONFields(t *testing.T) {
	const text = `{"a.b":"flat","m":{"url":"u","body":"nested"}}` + "\nbad\n" + `{"a":{"b":"deep"}}`
	readOne(t, Options{TextFields: []string{"a.b"}, NameField: "m.url", SkipBad: true}, "a.jsonl", text).
		want(t, "u=flat", "3=deep").says(t, "skipped 1 bad line (a.jsonl line 2)", "1 record lacks the --name-field")
}

func TestPythonsNumbers(t *testing.T) {
	readOne(t, Options{}, "a", `{"a":NaN,"text":"NaN \" Infinity","b":[-Infinity,Infinity],"id":NaN}`).want(t, `1=NaN " Infinity`)
}

func TestEncodings(t *testing.T) {
	for label, text := range map[string]string{"Windows-1252": "café €", "latin-1": "é", "Shift_JIS": "日本語", "GBK": "中文"} {
		enc := encodingNamed(t, label)
		saved := encoded(enc.codec, text)
		readOne(t, Options{Encoding: enc}, "f", saved).want(t, "f="+text)
		readOne(t, Options{Encoding: enc}, "f", utf8BOM+text).want(t, "f="+text)
		readOne(t, Options{Encoding: enc}, "f", text).says(t, "looks like UTF-8")
		readOne(t, Options{}, "f", saved).want(t, "f="+saved).says(t, "not valid UTF-8", "--encoding")
	}
	readOne(t, Options{Encoding: encodingNamed(t, "shift_jis")}, "f", "\x81").says(t, "do not decode")
	readOne(t, Options{Encoding: encodingNamed(t, "utf8")}, "f", "a\x00\x00").want(t, "f=a\x00\x00")
	if new(Encoding).UnmarshalText([]byte("klingon")) == nil {
		t.Error("an unknown encoding was accepted")
	}
}

func TestRawChangesNothing(t *testing.T) {
	for _, text := range []string{gzipped("a"), utf8BOM + ">a\r\nAC", "\x00\xff", ""} {
		readOne(t, Options{Raw: true}, "a.fa", text).want(t, "a.fa="+text)
	}
}

func TestSeveralPaths(t *testing.T) {
	create(t, "a.txt", "x\n", "b.txt", "\ny\n", "c.fa", ">c\nAC\n", "d.bin", "\x00")
	collect(t, Options{Format: Lines}, defaultLimits, "b.txt", "d.bin", "a.txt").
		want(t, "b.txt:2=y", "a.txt:1=x").says(t, "skipped 1 binary file (d.bin)")
	collect(t, Options{}, defaultLimits, "a.txt", "c.fa").fails(t, "c.fa: line 1: cannot share an index with a.txt")
	res := collect(t, Options{}, defaultLimits, "a.txt", "missing")
	res.fails(t, "missing: ")
	if len(res.docs) > 0 {
		t.Error("files were read before the missing one was noticed")
	}
}

func TestGzipMembersAndPadding(t *testing.T) {
	members := gzipped("a") + gzipped("") + gzipped("b")
	readOne(t, Options{}, "a.gz", members+strings.Repeat("\x00", 10000)).want(t, "a.gz=ab")
	readOne(t, Options{}, "a.gz", members+"\x00\x00and then some text").fails(t, "gzip data is damaged")
	for cut := 1; cut < len(gzipped("c")); cut++ {
		readOne(t, Options{}, "a.gz", members+gzipped("c")[:cut]).fails(t, "cut short")
	}
}

func TestSevenBitJapanese(t *testing.T) {
	const text = "\x1b$BF|K\\\x1b(B"
	readOne(t, Options{}, "a", text).says(t, "--encoding iso-2022-jp")
	readOne(t, Options{Encoding: encodingNamed(t, "iso-2022-jp")}, "a", text).want(t, "a=日本")
}

func TestTildeIsAGap(t *testing.T) {
	readOne(t, Options{}, "a.fa", ">a\nAC~GT\n").want(t, "a=AC~GT").says(t, "--ungap")
	readOne(t, Options{Ungap: true}, "a.fa", ">a\nAC~GT\n").want(t, "a=ACGT")
}
