package input

import (
	"bytes"
	"errors"
	"slices"
)

var errUnsupported = errors.New("not supported; unpack it first")

// unsupportedPacking names the compression or archive that head starts, if it is one that is not unpacked.
func unsupportedPacking(head []byte) string {
	for _, p := range []struct{ name, magic string }{
		{"7z", "7z\xbc\xaf\x27\x1c"},
		{"RAR", "Rar!\x1a\x07"},
		{"lz4", "\x04\x22\x4d\x18"},
		{"lzip", "LZIP\x01"},
		{"lzma", "\x5d\x00\x00"},
		{"compress", "\x1f\x9d"},
	} {
		if bytes.HasPrefix(head, []byte(p.magic)) {
			return p.name
		}
	}
	return ""
}

// isUnsupportedAlignment reports whether head starts an alignment in Stockholm, Clustal, MSF or NEXUS format.
func isUnsupportedAlignment(head []byte) bool {
	return slices.ContainsFunc([]string{"# STOCKHOLM 1", "CLUSTAL ", "!!NA_MULTIPLE_ALIGNMENT", "!!AA_MULTIPLE_ALIGNMENT", "#NEXUS"},
		func(start string) bool { return bytes.HasPrefix(head, []byte(start)) })
}

var errWorkbook = errors.New("this is a spreadsheet's workbook, whose cells are not read; save the sheet as CSV")

// isWorkbook reports whether a file is in a spreadsheet's own format. The extension is not enough, since
// many programs give it to the text that they export.
func isWorkbook(name string, head []byte) bool {
	return slices.Contains([]string{".xls", ".xlsx", ".xlsm", ".ods"}, extension(name)) &&
		(bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")))
}
