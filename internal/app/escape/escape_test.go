package escape

import (
	"encoding/hex"
	"encoding/json"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

const nasty = "a\tb\n\r\\\x1b[0m\x7f\u009b\u202e\xff\ufffd中\""

func TestForms(t *testing.T) {
	const tail = `\x1b[0m\x7f\u009b\u202e\xff` + "\ufffd中\""
	for _, c := range []struct{ got, want string }{
		{Field(nasty), `a\tb\n\r\\` + tail},
		{Line(nasty), `a\tb\n\r\` + tail},
		{Page(nasty), "a\tb\n" + `\r\` + tail},
		{string(AppendMember(nil, "k", "\"\x1b\u009b\né")), `"k":"\"\u001b\u009b\né"`},
		{string(AppendMember(nil, "k", "a\xff")), `"k":"a\\xff","k_hex":"61ff"`},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func FuzzNothingIsLost(f *testing.F) {
	f.Add(nasty)
	f.Add("\\x41 \u2028 \x00\U0001F600")
	f.Fuzz(func(t *testing.T, text string) {
		field, object := Field(text), "{"+string(AppendMember(nil, "k", text))+"}"
		if !utf8.ValidString(field+object) || strings.ContainsFunc(field+object, isControl) {
			t.Fatalf("%q or %q is not safe", field, object)
		}
		if back, err := strconv.Unquote(`"` + strings.ReplaceAll(field, `"`, `\"`) + `"`); err != nil || back != text {
			t.Errorf("field %s reads back as %q, %v", field, back, err)
		}
		var members map[string]string
		err := json.Unmarshal([]byte(object), &members)
		if err != nil || members["k"] != text && members["k_hex"] != hex.EncodeToString([]byte(text)) {
			t.Errorf("object %s reads back as %q, %v", object, members, err)
		}
	})
}
