package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// lenient lets the decoder take what exports hold in practice.
var lenient = []jsontext.Options{jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true)}

// appendUnquoted decodes a well-formed JSON string. Invalid UTF-8 and lone surrogates become U+FFFD.
func appendUnquoted(dst []byte, quoted jsontext.Value) []byte {
	dst, _ = jsontext.AppendUnquote(dst, quoted) // the error only tells of those replacements
	return dst
}

// A jsonObject is an object split into its members, which are not copied. The decoder refuses nesting
// deeper than 10,000, so a hostile line cannot exhaust the stack.
type jsonObject struct {
	decoder jsontext.Decoder
	in      bytes.Buffer
	members []member
}

// A member is a key of an object, unquoted, and its value as JSON text.
type member struct {
	key   []byte
	value jsontext.Value
}

// splitRecord is split, but also takes the NaN and Infinity that Python writes.
func (o *jsonObject) splitRecord(line []byte) error {
	err := o.split(line)
	if err != nil && o.split(withoutNonFinite(line)) == nil {
		return nil
	}
	return err
}

// withoutNonFinite returns line with null for each NaN and Infinity outside its strings.
func withoutNonFinite(line []byte) []byte {
	var out []byte
	for inString := false; len(line) > 0; {
		n := 1
		switch {
		case line[0] == '"':
			inString = !inString
		case line[0] == '\\':
			n = min(2, len(line))
		case !inString:
			if word := nonFinite(line); word > 0 {
				out, line = append(out, "null"...), line[word:]
				continue
			}
		}
		out, line = append(out, line[:n]...), line[n:]
	}
	return out
}

// nonFinite returns the length of the NaN or Infinity that text starts with, or 0.
func nonFinite(text []byte) int {
	for _, word := range []string{"NaN", "Infinity", "-Infinity"} {
		if bytes.HasPrefix(text, []byte(word)) {
			return len(word)
		}
	}
	return 0
}

// split checks that object is one JSON object, and fills o.members.
func (o *jsonObject) split(object []byte) error {
	switch jsontext.Value(object).Kind() {
	case '{':
	case '[':
		return errors.New("JSON Lines needs an object on each line, not an array, which --format json reads")
	default:
		return fmt.Errorf("a record must be a JSON object, not %.20q", object)
	}
	o.in, o.members = *bytes.NewBuffer(object), o.members[:0]
	o.decoder.Reset(&o.in, lenient...)
	_, err := o.decoder.ReadToken()
	for err == nil && o.decoder.PeekKind() == '"' {
		var m member
		if m.key, err = nextValue(&o.decoder, object); err == nil {
			m.value, err = nextValue(&o.decoder, object)
			m.key = keyText(m.key)
			o.members = append(o.members, m)
		}
	}
	if err == nil {
		_, err = o.decoder.ReadToken()
	}
	if err != nil {
		return badJSON(err)
	}
	if end := o.decoder.InputOffset(); len(bytes.TrimSpace(object[end:])) > 0 {
		return fmt.Errorf("%.20q follows the JSON object (--format json reads several on a line)", object[end:])
	}
	return nil
}

// nextValue returns the decoder's next value as a slice of its input, since the decoder's own is valid only
// until its next call.
func nextValue(decoder *jsontext.Decoder, input []byte) (jsontext.Value, error) {
	value, err := decoder.ReadValue()
	end := int(decoder.InputOffset())
	return input[end-len(value) : end], err
}

// keyText unquotes a key. It copies only one that has escapes.
func keyText(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	return appendUnquoted(nil, quoted)
}

var errOpenObject = errors.New("the JSON object does not end on its line (--format json reads such objects)")

// badJSON rewords an error from the decoder.
func badJSON(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errOpenObject
	}
	var syntax *jsontext.SyntacticError
	if errors.As(err, &syntax) {
		return fmt.Errorf("bad JSON at byte %d of the record: %w", syntax.ByteOffset+1, syntax.Err)
	}
	return fmt.Errorf("bad JSON: %w", err)
}

// member returns the value of the last member of a name, or nil.
func (o *jsonObject) member(name string) jsontext.Value {
	for _, m := range slices.Backward(o.members) {
		if string(m.key) == name {
			return m.value
		}
	}
	return nil
}

// step returns the member that a path starts with, or nil, and the rest of the path. "a.b" is the member of
// that name if there is one, and otherwise leads into the member a.
func (o *jsonObject) step(path string) (_ jsontext.Value, rest string) {
	for end := len(path); end >= 0; end = strings.LastIndexByte(path[:end], '.') {
		if value := o.member(path[:end]); value != nil {
			return value, path[min(end+1, len(path)):]
		}
	}
	return nil, ""
}

// field returns the value at a path through nested objects, or nil.
func (o *jsonObject) field(path string) jsontext.Value {
	value, rest := o.step(path)
	if rest == "" {
		return value
	}
	var nested jsonObject
	if nested.split(value) != nil {
		return nil
	}
	return nested.field(rest)
}

// keys lists the members' names for a message.
func (o *jsonObject) keys() string {
	var names []string
	for _, m := range o.members[:min(len(o.members), maxListed+1)] {
		names = append(names, string(m.key))
	}
	return listNames(names)
}
