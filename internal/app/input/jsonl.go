package input

import "errors"

// readJSONL makes a document of each line, which is a JSON object. A name that is missing or null is
// replaced by the line's number.
func (r *reader) readJSONL(src *source, lines *lineScanner) error {
	p := r.newJSONParser()
	for lines.scanNonBlank() {
		if err := r.readJSONRecord(src, p, lines.line, lines.number, lines.number); err != nil {
			return err
		}
	}
	return lines.err
}

// looksLikeJSONL reports whether a line is a JSON object. cut says that it is only the start of the line,
// so the object need not end in it.
func looksLikeJSONL(line []byte, cut bool) bool {
	err := new(jsonObject).splitRecord(line)
	return err == nil || cut && errors.Is(err, errOpenObject)
}
