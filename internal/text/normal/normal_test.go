package normal

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

func apply(r Rules, text string) string { return string(r.Append(nil, []byte(text))) }

func TestRules(t *testing.T) {
	for _, c := range []struct {
		rules      Rules
		text, want string
	}{
		{0, "Cafe\u0301\r\n\xff", "Cafe\u0301\r\n\xff"},
		{Accents, "Cafe\u0301 \u1112\u1161\u11ab", "Caf\u00e9 \ud55c"},
		{Accents, "\xffe\u0301\xcce\u0301\xe4\xb8", "\xff\u00e9\xcc\u00e9\xe4\xb8"},
		{FoldCase, "@AZ[`az{", "@az[`az{"},
		{FoldCase, "Straße ΟΔΟΣ οδος \xc3", "strasse οδοσ οδοσ \xc3"},
		{Accents | FoldCase, "J\u030c \u01f0 E\u0301", "\u01f0 \u01f0 \u00e9"},
		{LineEnds, "\ra\r\nb\rc\n\r\r\n\r", "\na\nb\nc\n\n\n\n"},
		{Sequence, " ac\tgT\r\nn*-`{", "ACGTN*-`{"},
		{Width, "ｶﾞｲﾄﾞ ﾊﾟ\u3000Ａ１￥ ガ①\xef\xbc", "ガイド パ A1¥ ガ①\xef\xbc"},
		{Width | FoldCase, "ＡＢc", "abc"},
		{All, "ac Gt\r", "ACGT"},
	} {
		if got := apply(c.rules, c.text); got != c.want {
			t.Errorf("Rules(%04b) of %+q = %+q, want %+q", c.rules, c.text, got, c.want)
		}
	}
}

func TestAppendKeepsWhatDstHeld(t *testing.T) {
	const held = "A \re"
	for r := range All + 1 {
		for _, text := range []string{"\u0301X", "\nX"} {
			if got, want := string(r.Append([]byte(held), []byte(text))), held+apply(r, text); got != want {
				t.Errorf("Rules(%04b): got %+q, want %+q", r, got, want)
			}
		}
	}
}

func TestEveryLetterMatchesItsOtherForms(t *testing.T) {
	for c := range rune(0x1F000) {
		text := string(c)
		if !isKnown(c) {
			continue
		}
		if other := unicode.SimpleFold(c); other != c && isKnown(other) && apply(FoldCase, text) != apply(FoldCase, string(other)) {
			t.Errorf("%U and %U fold differently", c, other)
		}
		if isTriviallyNFC([]byte(text)) && (!norm.NFC.IsNormalString(text) || !norm.NFC.PropertiesString(text).BoundaryBefore()) {
			t.Errorf("%U counts as trivially NFC, but NFC may change it", c)
		}
		if want := apply(Accents, width.Fold.String(text)); apply(Width, text) != want {
			t.Errorf("the width of %U is not folded to %+q", c, want)
		}
		if parts := norm.NFD.String(text); parts != text && apply(Accents, text) != apply(Accents, parts) {
			t.Errorf("%U differs from its decomposition", c)
		}
	}
}

// checkAgainstOracle composes each run of valid UTF-8 by itself.
func checkAgainstOracle(t *testing.T, text []byte) {
	var want []byte
	for rest := text; len(rest) > 0; {
		n := validPrefixLen(rest)
		want = append(want, norm.NFC.Bytes(rest[:n])...)
		end := min(n+1, len(rest))
		want, rest = append(want, rest[n:end]...), rest[end:]
	}
	// The library breaks very long runs of marks with a joiner, which we do not.
	if got := Accents.Append(nil, text); !bytes.Equal(got, want) && !bytes.Contains(want, []byte(norm.GraphemeJoiner)) {
		t.Fatalf("Accents of %+q = %+q, want %+q", text, got, want)
	}
	lines := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text))
	if got := apply(LineEnds, string(text)); got != lines {
		t.Fatalf("LineEnds of %+q = %+q, want %+q", text, got, lines)
	}
	if got := All.Append(nil, text); utf8.Valid(text) && !utf8.Valid(got) {
		t.Fatalf("All of %+q = %+q, which is not UTF-8", text, got)
	}
}

func TestRandomTextEqualsOracle(t *testing.T) {
	pieces := []string{
		"e", "A", "\r", "\n", "\u0301", "\u0323", "\u00e9", "\u212b", "\u1112", "\u1161", "\u11ab",
		"\u0bc6", "\u0bbe", "\u0958", "\u0344", "中", "\xff", "\xe4", "\xf0\x9f",
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		var text []byte
		for range rng.IntN(10) {
			text = append(text, pieces[rng.IntN(len(pieces))]...)
		}
		checkAgainstOracle(t, text)
	}
}

func FuzzAppend(f *testing.F) {
	f.Add([]byte("Cafe\u0301\r\n\u1112\u1161\xff\u0323"))
	f.Fuzz(checkAgainstOracle)
}

func BenchmarkAppend(b *testing.B) {
	for _, script := range []struct{ name, line string }{
		{"ascii", "The quick brown fox jumps over the lazy dog.\r\n"},
		{"chinese", "床前明月光，疑是地上霜。\n"},
		{"decomposed", "Le cafe\u0301 de la gare est ferme\u0301.\n"},
	} {
		text := bytes.Repeat([]byte(script.line), 20000)
		run := func(name string, r Rules) {
			b.Run(script.name+name, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				var dst []byte
				for b.Loop() {
					dst = r.Append(dst[:0], text)
				}
			})
		}
		run("", Accents|LineEnds)
		run("-folded", Accents|LineEnds|FoldCase)
	}
}
