package input

import (
	"cmp"
	"errors"
	"fmt"
	"unicode/utf8"
)

// readJSONL makes a document of each line, which is a JSON object. A name that is missing or null is
// replaced by the line's number.
func (r *reader) readJSONL(src *source, lines *lineScanner) error {
	var p jsonParser
	textField, nameField := cmp.Or(r.TextField, "text"), cmp.Or(r.NameField, "id")
	for lines.scanNonBlank() {
		text, name, err := p.record(lines.line, textField, nameField)
		if err != nil && r.SkipBad {
			r.checkEncoding(src, lines.line)
			r.report.add(skippedLine, fmt.Sprintf("%s line %d", src.name, lines.number))
			continue
		}
		if err != nil && !utf8.Valid(lines.line) {
			return lines.at(fmt.Errorf("%w; the line is not valid UTF-8, so name its --encoding", err))
		}
		if err != nil && r.Format == Auto && lines.number == 1 {
			return lines.at(fmt.Errorf("%w; --skip-bad leaves such lines out, and --format files reads the file as plain text", err))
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
		case 0, 'n': // missing, or null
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

// looksLikeJSONL reports whether a file's first line is a JSON object. cut says that first is only the
// start of that line, so the object need not end in it.
func looksLikeJSONL(first []byte, cut bool) bool {
	err := new(jsonParser).splitLine(first)
	return err == nil || cut && errors.Is(err, errOpenObject)
}
