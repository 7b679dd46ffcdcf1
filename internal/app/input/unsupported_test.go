package input

import "testing"

func TestUnsupportedPacking(t *testing.T) {
	const sevenZip = "7z\xbc\xaf\x27\x1c\x00\x04"
	readOne(t, Options{}, "a", sevenZip).fails(t, "7z data is not supported; unpack it first")
	readOne(t, Options{Binary: true}, "a", sevenZip).want(t, "a="+sevenZip).says(t, "without unpacking (a as 7z)")
	readOne(t, Options{}, "a", "\x1f\x9d\x90x").want(t, "a=\x1f\x9d\x90x").says(t, "(a as compress)")
	create(t, "a", sevenZip, "b", "text")
	collect(t, Options{}, defaultLimits, "a", "b").want(t, "b=text").says(t, "a: 7z data")
	collect(t, Options{}, defaultLimits, ".").want(t, "b=text").says(t, "a: 7z data")
}

func TestUnsupportedAlignment(t *testing.T) {
	const stockholm = "# STOCKHOLM 1.0\na GATT-ACA\n//\n"
	readOne(t, Options{}, "a", stockholm).want(t, "a="+stockholm).says(t, "1 alignment as plain text", "convert to FASTA")
}

func TestWorkbook(t *testing.T) {
	book := zipped("sheet.xml", "<t>x</t>")
	readOne(t, fields("text"), "a.xlsx", book).fails(t, "save the sheet as CSV")
	readOne(t, Options{Format: CSV}, "a.xls", "\xd0\xcf\x11\xe0\x00").fails(t, "save the sheet as CSV")
	readOne(t, Options{}, "a.xlsx", book).want(t, "a.xlsx/sheet.xml=<t>x</t>")
	readOne(t, fields("text"), "a.xls", "id\ttext\na\tx\n").want(t, "a=x")
}
