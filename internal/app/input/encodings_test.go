package input

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestFallbackEncoding(t *testing.T) {
	ascii := strings.Repeat("plain line\n", headSize/4)
	for label, text := range map[string]string{"windows-1252": "café €\n", "shift_jis": "日本語の表\n", "gbk": "中文的文章\n", "iso-2022-jp": "日本語の表\n"} {
		opts := Options{FallbackEncoding: encodingNamed(t, label)}
		old := encoded(opts.FallbackEncoding.codec, text)
		for saved, want := range map[string]string{
			old: text, text: text, ascii + old: ascii + text, text + ascii + old + text: text + ascii + text + text,
			strings.Repeat(old, headSize): strings.Repeat(text, headSize), encoded(utf16LE.codec, utf8BOM+text): text,
		} {
			if res := readOne(t, opts, "f", saved).want(t, "f="+want); strings.Contains(res.messages, "warning") {
				t.Error(label, res.messages)
			}
		}
	}
	// The first line is valid UTF-8 by chance.
	gbk := Options{FallbackEncoding: encodingNamed(t, "gbk")}
	readOne(t, gbk, "f", encoded(gbk.FallbackEncoding.codec, "学\n中文\n")).want(t, "f=学\n中文\n")
}

func TestLogsThatChangeEncoding(t *testing.T) {
	le := func(text string) string { return encoded(utf16LE.codec, text) }
	be := func(text string) string { return encoded(utf16BE.codec, text) }
	many := strings.Repeat("a café line\r\n", headSize/4)
	for _, c := range []struct{ saved, want, where string }{
		{le(utf8BOM+"one\r\n") + "two\r\n", "one\r\ntwo\r\n", "byte 12"},
		{le(utf8BOM+"one\n") + "twö\nx\n", "one\ntwö\nx\n", "byte 10"},
		{be(utf8BOM+"one\r\n") + "two\r\n" + be("three"), "one\r\ntwo\r\nthree", "byte 12"},
		{le(utf8BOM+"one") + "two\r\n" + le(utf8BOM+"3\r\n") + utf8BOM + "four\r\n", "onetwo\r\n3\r\nfour\r\n", "byte 8"},
		{le(utf8BOM+many) + many + le(many) + "no end!", many + many + many + "no end!", "byte 425986"},
		{le("one line\r\n") + "two\r\n", "one line\r\ntwo\r\n", "byte 20"},
		{"one\r\n" + le("two\r\n"), "one\r\ntwo\r\n", "byte 0"},
	} {
		readOne(t, Options{}, "f", c.saved).want(t, "f="+c.want).says(t, "changes between UTF-16 and UTF-8 (f at "+c.where)
	}
	readOne(t, Options{}, "f", le(utf8BOM+"one\n")+"needle").says(t, "may change", "byte 10")
	readOne(t, Options{}, "f", many+le("one\r\n")).says(t, "from UTF-8 to UTF-16", "byte 229376")
	readOne(t, Options{FallbackEncoding: encodingNamed(t, "latin1")}, "f", le(utf8BOM+"é\r\n")+"caf\xe9\r\n").want(t, "f=é\r\ncafé\r\n")
}

// In UTF-16 these characters have the bytes of printable ASCII and of line ends.
func TestUTF16IsNotTakenForUTF8(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, script := range []string{"中上不一个为的是了我他这在人有国大来们到说和地也子时道出而要于就下得可你年生，。 a\n", "ਕਾਲਮ \n", "ഊകാല \n", "😀é\n"} {
		letters := []rune(script)
		for range 300 {
			text := make([]rune, 1+rng.IntN(40))
			for i := range text {
				text[i] = letters[rng.IntN(len(letters))]
			}
			for _, enc := range []Encoding{utf16LE, utf16BE} {
				in := strings.NewReader(encoded(enc.codec, utf8BOM+string(text)+"\r\n"))
				collect(t, Options{Format: Files, Stdin: in}, defaultLimits, Stdin).want(t, stdinName+"="+string(text)+"\r\n")
			}
		}
	}
}

// FuzzMixedEncodings checks that UTF-16 decodes as the library has it unless the user is told otherwise, and
// that a fallback encoding leaves UTF-8 alone and nothing invalid.
func FuzzMixedEncodings(f *testing.F) {
	f.Add("a\x00\r\x00\n\x00more\r\nb\x00\x00\xd8")
	f.Add("caf\xe9\ncafé")
	f.Fuzz(func(t *testing.T, data string) {
		res := fuzzRead(t, Files, "\xff\xfea\x00"+data)
		want, _ := utf16LE.codec.NewDecoder().String("a\x00" + data)
		if res.err == nil && !strings.Contains(res.messages, "changes") && !strings.ContainsRune(want, utf8.RuneError) {
			res.want(t, stdinName+"="+want)
		}
		res = collect(t, Options{Format: Files, FallbackEncoding: encodingNamed(t, "gbk"), Stdin: strings.NewReader("text " + data)}, defaultLimits, Stdin)
		if isPlain(data) && isUTF8([]byte(data)) {
			res.want(t, stdinName+"=text "+data)
		} else if res.err == nil && !utf8.ValidString(strings.Join(res.docs, "")) {
			t.Fatalf("documents %q", res.docs)
		}
	})
}

func TestEncodingsAsPythonSpellsThem(t *testing.T) {
	for label, want := range map[string]string{"utf-8-sig": "utf-8", "utf_16_le": "utf-16le", "UTF16BE": "utf-16be", "euc_jp": "euc-jp", "euc_kr": "euc-kr"} {
		if got := encodingNamed(t, label).String(); got != want {
			t.Errorf("%s is %s, want %s", label, got, want)
		}
	}
}
