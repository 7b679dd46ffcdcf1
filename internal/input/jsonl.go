package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

func (r *reader) readJSONL(src *source, lines *lineScanner) error {
	var p jsonParser
	textField, nameField := cmp.Or(r.TextField, "text"), cmp.Or(r.NameField, "id")
	for lines.scanFilled() {
		text, name, err := p.record(lines.line, textField, nameField)
		if err != nil && r.SkipBad {
			r.report.add(skippedLine, fmt.Sprintf("%s line %d", src.name, lines.number))
			continue
		}
		if err != nil {
			return lines.at(fmt.Errorf("%w; --skip-bad leaves such lines out", err))
		}
		r.text = appendUnquoted(r.text[:0], text)
		r.checkEncoding(src, text)
		r.checkEncoding(src, name)
		doc := Document{Text: r.text}
		switch name.Kind() {
		case '"':
			doc.Name = string(appendUnquoted(nil, name))
		case 0, 'n':
			doc.Name = r.lineName(src, lines.number)
			if r.NameField != "" {
				r.report.add(namedByLine, fmt.Sprintf("%s line %d", src.name, lines.number))
			}
		default:
			doc.Name = string(name)
		}
		if err := r.emit(src, doc); err != nil {
			return lines.at(err)
		}
	}
	return lines.err
}

// appendUnquoted decodes a well-formed JSON string. Invalid UTF-8 and lone surrogates become U+FFFD.
func appendUnquoted(dst []byte, quoted jsontext.Value) []byte {
	dst, _ = jsontext.AppendUnquote(dst, quoted) // the error only tells of those replacements
	return dst
}

// A jsonParser takes objects apart without copying. The library refuses nesting beyond 10,000.
type jsonParser struct {
	decoder jsontext.Decoder
	in      bytes.Buffer
	members []member
}

type member struct {
	key   []byte
	value jsontext.Value
}

// record returns the values of two fields of line. The text is a string; the name may be missing.
func (p *jsonParser) record(line []byte, textField, nameField string) (text, name jsontext.Value, err error) {
	if err := p.split(line); err != nil {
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

// split checks that object is one JSON object, and fills p.members.
func (p *jsonParser) split(object []byte) error {
	if jsontext.Value(object).Kind() != '{' {
		return fmt.Errorf("JSON Lines needs an object on each line, not %.20q", object)
	}
	p.in, p.members = *bytes.NewBuffer(object), p.members[:0]
	p.decoder.Reset(&p.in, jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))
	// next returns the next value as a part of object, since the decoder's own result does not last.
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

func keyText(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	return appendUnquoted(nil, quoted)
}

var errOpenObject = errors.New("the JSON object does not end on its line (jq -c puts each on one)")

func badJSON(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errOpenObject
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return fmt.Errorf("bad JSON at byte %d: %w", syntax.ByteOffset+1, syntax.Err)
	}
	return fmt.Errorf("bad JSON: %w", err)
}

// field returns the last member called path. Failing that, dots in path lead into nested objects.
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

// looksLikeJSONL judges a file by its first line, which goes on unseen if cut is set.
func looksLikeJSONL(first []byte, cut bool) bool {
	err := new(jsonParser).split(first)
	return err == nil || cut && errors.Is(err, errOpenObject)
}
