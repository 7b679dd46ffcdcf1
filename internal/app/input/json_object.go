package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// appendUnquoted decodes a well-formed JSON string. Invalid UTF-8 and lone surrogates become U+FFFD.
func appendUnquoted(dst []byte, quoted jsontext.Value) []byte {
	dst, _ = jsontext.AppendUnquote(dst, quoted) // the error only tells of those replacements
	return dst
}

// A jsonParser splits a JSON object into its members, without copying them. The decoder refuses nesting
// deeper than 10,000, so a hostile line cannot exhaust the stack.
type jsonParser struct {
	decoder jsontext.Decoder
	in      bytes.Buffer
	members []member
}

// A member is a key of an object, unquoted, and its value as JSON text.
type member struct {
	key   []byte
	value jsontext.Value
}

// record returns the values of two fields of line. The text is a string; the name may be missing.
func (p *jsonParser) record(line []byte, textField, nameField string) (text, name jsontext.Value, err error) {
	if err := p.splitLine(line); err != nil {
		return nil, nil, err
	}
	switch text = p.field(textField); text.Kind() {
	case '"':
		return text, p.field(nameField), nil
	case 0:
		return nil, nil, fmt.Errorf("no field %q among %s; choose one with --text-field", textField, p.keys())
	}
	return nil, nil, fmt.Errorf("the field %q holds %.20s, not a string", textField, []byte(text))
}

// splitLine is split, but also takes the NaN and Infinity that Python writes.
func (p *jsonParser) splitLine(line []byte) error {
	err := p.split(line)
	if err != nil && p.split(withoutNonFinite(line)) == nil {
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

// split checks that object is one JSON object, and fills p.members.
func (p *jsonParser) split(object []byte) error {
	switch jsontext.Value(object).Kind() {
	case '{':
	case '[':
		return errors.New("JSON Lines needs an object on each line, not an array (jq -c '.[]' converts one)")
	default:
		return fmt.Errorf("JSON Lines needs an object on each line, not %.20q", object)
	}
	p.in, p.members = *bytes.NewBuffer(object), p.members[:0]
	p.decoder.Reset(&p.in, jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))
	// next returns the next value as a slice of object, since the decoder's own is valid only until its
	// next call.
	next := func() (jsontext.Value, error) {
		value, err := p.decoder.ReadValue()
		end := int(p.decoder.InputOffset())
		return object[end-len(value) : end], err
	}
	_, err := p.decoder.ReadToken()
	for err == nil && p.decoder.PeekKind() == '"' {
		var m member
		if m.key, err = next(); err == nil {
			m.value, err = next()
			m.key = keyText(m.key)
			p.members = append(p.members, m)
		}
	}
	if err == nil {
		_, err = p.decoder.ReadToken()
	}
	if err != nil {
		return badJSON(err)
	}
	if end := p.decoder.InputOffset(); len(bytes.TrimSpace(object[end:])) > 0 {
		return fmt.Errorf("%.20q follows the JSON object", object[end:])
	}
	return nil
}

// keyText unquotes a key. It copies only one that has escapes.
func keyText(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	return appendUnquoted(nil, quoted)
}

var errOpenObject = errors.New("the JSON object does not end on its line (jq -c puts each on one)")

// badJSON rewords an error from the decoder.
func badJSON(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errOpenObject
	}
	var syntax *jsontext.SyntacticError
	if errors.As(err, &syntax) {
		return fmt.Errorf("bad JSON at byte %d: %w", syntax.ByteOffset+1, syntax.Err)
	}
	return fmt.Errorf("bad JSON: %w", err)
}

// field returns the value of the last member called path, or nil. If there is none, dots in path lead into
// nested objects: "a.b" is the member b of the member a.
func (p *jsonParser) field(path string) jsontext.Value {
	var found jsontext.Value
	for _, m := range p.members {
		if string(m.key) == path {
			found = m.value
		}
	}
	outer, inner, dotted := strings.Cut(path, ".")
	if found != nil || !dotted {
		return found
	}
	var nested jsonParser
	if nested.split(p.field(outer)) != nil {
		return nil
	}
	return nested.field(inner)
}

// keys lists the members' names for a message.
func (p *jsonParser) keys() string {
	const most = 20
	var names []string
	for _, m := range p.members[:min(len(p.members), most)] {
		names = append(names, fmt.Sprintf("%.40q", m.key))
	}
	if len(p.members) > most {
		names = append(names, "...")
	}
	return "[" + strings.Join(names, ", ") + "]"
}
