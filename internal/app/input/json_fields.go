package input

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// A jsonParser takes the text and the name out of JSON records.
type jsonParser struct {
	jsonObject // the current record
	textFields []string
	// inner has an object for each step of a field's path, to be reused.
	inner []*jsonObject
	// For the current record: its text so far, the strings in that, and whether some field is present.
	text    []byte
	pieces  int
	present bool
	// seen notes the text fields that any record had.
	seen map[string]bool
}

func (r *reader) newJSONParser() *jsonParser {
	return &jsonParser{textFields: r.textFields(), seen: r.seenFields}
}

// readJSONRecord emits the record that starts on a line. If it has no name, number stands in.
func (r *reader) readJSONRecord(src *source, p *jsonParser, record []byte, line, number int) error {
	err := p.splitRecord(record)
	if err == nil {
		r.text, err = p.appendText(r.text[:0])
	}
	if err != nil {
		r.checkEncoding(src, record)
	}
	switch {
	case errors.Is(err, errNoText):
		r.report.add(skippedNull, src.at(line))
		return nil
	case err != nil && r.SkipBad:
		r.report.add(skippedLine, src.at(line))
		return nil
	case err != nil && !utf8.Valid(record):
		return atLine(line, fmt.Errorf("%w; the record is not valid UTF-8, so name its --encoding", err))
	case err != nil && r.Format == Auto && !r.hasFields():
		return atLine(line, fmt.Errorf("%w; --skip-bad leaves such records out, and --format files reads the file as plain text", err))
	case err != nil:
		return atLine(line, fmt.Errorf("%w; --skip-bad leaves such records out", err))
	}
	r.checkEncoding(src, record)
	doc := Document{Text: r.text}
	switch name := p.field(r.nameField()); name.Kind() {
	case '"':
		doc.Name = string(appendUnquoted(nil, name))
	case 0, 'n': // missing, or null
		doc.Name = lineName(src, number)
		if r.NameField != "" {
			r.report.add(namedByLine, src.at(line))
		}
	default:
		if bytes.IndexByte(name, '\n') >= 0 { // such as MongoDB's {"$oid": …}, pretty-printed
			name = name.Clone()
			_ = name.Compact(lenient...) // it was parsed so
		}
		doc.Name = string(name)
	}
	return atLine(line, r.emitRecord(src, doc))
}

// errNoText is a record whose text fields hold only nulls and empty arrays.
var errNoText = errors.New("no text")

// appendText appends the strings in the current record's text fields, with Separator between them.
func (p *jsonParser) appendText(dst []byte) ([]byte, error) {
	p.text, p.pieces, p.present = dst, 0, false
	for _, field := range p.textFields {
		if err := p.addMember(&p.jsonObject, field, field, 0); err != nil {
			return p.text, err
		}
	}
	switch {
	case !p.present:
		return p.text, p.missing(p.textFields[0])
	case p.pieces == 0:
		return p.text, errNoText
	}
	return p.text, nil
}

// addMember adds the strings at path in an object. path is what remains of field after depth steps.
func (p *jsonParser) addMember(object *jsonObject, field, path string, depth int) error {
	value, rest := object.step(path)
	if value.Kind() != '[' {
		return p.addValue(value, field, rest, depth)
	}
	empty := true
	for element := range elements(value) {
		empty = false
		if err := p.addValue(element, field, rest, depth); err != nil {
			return err
		}
	}
	if empty {
		p.present = true
	}
	return nil
}

// addValue adds the strings at path in a value that is not an array. An empty path is the value itself.
func (p *jsonParser) addValue(value jsontext.Value, field, path string, depth int) error {
	switch kind := value.Kind(); {
	case kind == 'n':
		p.present, p.seen[field] = true, p.seen[field] || path == ""
	case kind == '{' && path != "":
		if depth == len(p.inner) {
			p.inner = append(p.inner, new(jsonObject))
		}
		if err := p.inner[depth].split(value); err != nil {
			return err
		}
		return p.addMember(p.inner[depth], field, path, depth+1)
	case kind == 0 || path != "":
	case kind == '"':
		if p.pieces++; p.pieces > 1 {
			p.text = append(p.text, Separator)
		}
		p.text, p.present, p.seen[field] = appendUnquoted(p.text, value), true, true
	case kind != '{':
		return fmt.Errorf("the field %q holds %.20s, not a string", field, []byte(value))
	// Chat logs have a string in one message, and a list of parts in the next. Each is then a field of its own.
	case !slices.ContainsFunc(p.textFields, func(other string) bool { return strings.HasPrefix(other, field+".") }):
		var object jsonObject
		_ = object.split(value) // it is part of a valid record
		return fmt.Errorf("the field %q holds an object; name one of %s with --text-field %s.FIELD", field, object.keys(), field)
	}
	return nil
}

// missing returns the error for a field that the current record lacks. It lists the names at the step where
// the field's path goes astray.
func (p *jsonParser) missing(field string) error {
	object, path := &p.jsonObject, field
	for {
		value, rest := object.step(path)
		inner := new(jsonObject)
		if rest == "" || inner.split(firstElement(value)) != nil {
			break
		}
		object, path = inner, rest
	}
	if above := strings.TrimSuffix(field, "."+path); above != field {
		return fmt.Errorf("no field %q in %q, which has %s; choose one with --text-field", path, above, object.keys())
	}
	if paths := object.nestedStrings(nil, "", 0); len(paths) > 0 {
		return fmt.Errorf("no field %q among %s; choose one with --text-field, or a nested one of %s", field, object.keys(), listNames(paths))
	}
	return fmt.Errorf("no field %q among %s; choose one with --text-field", field, object.keys())
}

// nestedStrings appends the paths of the first few strings in the objects inside o, which is at prefix.
func (o *jsonObject) nestedStrings(paths []string, prefix string, depth int) []string {
	const maxDepth, maxPaths = 3, 10
	for _, m := range o.members[:min(len(o.members), maxListed)] {
		var inner jsonObject
		switch value := firstElement(m.value); {
		case len(paths) == maxPaths:
			return paths
		case value.Kind() == '"' && depth > 0:
			paths = append(paths, prefix+string(m.key))
		case value.Kind() == '{' && depth < maxDepth && inner.split(value) == nil:
			paths = inner.nestedStrings(paths, prefix+string(m.key)+".", depth+1)
		}
	}
	return paths
}

// firstElement returns the first element of an array that has one, and any other value as it is.
func firstElement(value jsontext.Value) jsontext.Value {
	if value.Kind() == '[' {
		for element := range elements(value) {
			return element
		}
	}
	return value
}

// elements yields the values in a valid array, and in the arrays nested in it.
func elements(array jsontext.Value) iter.Seq[jsontext.Value] {
	return func(yield func(jsontext.Value) bool) {
		decoder := jsontext.NewDecoder(bytes.NewBuffer(array), lenient...)
		for {
			if kind := decoder.PeekKind(); kind == '[' || kind == ']' {
				_, _ = decoder.ReadToken()
				continue
			}
			if value, err := nextValue(decoder, array); err != nil || !yield(value) {
				return
			}
		}
	}
}
