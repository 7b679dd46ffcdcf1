package input

import (
	"encoding/csv"
	"strings"
	"testing"
)

func TestTablesAsSaved(t *testing.T) {
	for _, text := range []string{
		"id,text\na,\"x, y\"\nb,z\n",
		"id;text\na;x, y\nb;z\n",
		"id\ttext\na\tx, y\nb\tz",
		"sep=^\nid^text\na^x, y\nb^z\n",
		"\"sep=;\"\r\n\"ID\";\" Text \"\r\n\"a\";\"x, y\"\r\n;\r\n\r\nb;z;;\r\n",
		"Text;;\nMade, today;;\n;;\nid;text;n\na;x, y;1\nb;z\n",
		"Text\n\"Title\" of it\nid;text\na;x, y\nid;text\nb;z\n",
		"Made:,today\n\nid,text\na,\"x, y\"\nb,z\n",
		"id, text\na, \"x, y\"\nb, z\n",
		",text,TEXT,id\n0,\"x, y\",text,a\n1,z,,b\n",
	} {
		readOne(t, Options{Format: CSV}, "a", text).want(t, "a=x, y", "b=z")
		readOne(t, fields("text"), "a.csv", text).want(t, "a=x, y", "b=z")
		readOne(t, fields("text"), "a", text).want(t, "a=x, y", "b=z")
	}
}

func TestTableColumns(t *testing.T) {
	readOne(t, fields("b", "É"), "a.csv", "e\u0301,b\nx,y\n,z\n").want(t, "2=y\x1ex", "3=z")
	readOne(t, fields("review"), "a", "review\nx, y\n\"z\"\n").want(t, "2=x, y", "3=z")
	readOne(t, Options{Format: CSV}, "a", "review\nx\n").want(t, "2=x").says(t, `single column ("review" in a)`)
	readOne(t, fields("text"), "a", ">a\nACGT\n").fails(t, "this is FASTA")
	readOne(t, Options{Format: CSV}, "a", "text\nx, text\n").want(t, "2=x, text")
	readOne(t, Options{Format: TSV}, "a", "id\ttext\na\t\"x\nb\ty\nc\t\"z\" w\n").want(t, `a="x`, "b=y", `c="z" w`)
	readOne(t, Options{Format: CSV}, "a", "id,text\na,5\" disk\nTotal\n").want(t, `a=5" disk`).says(t, "1 row that ends before")
	readOne(t, Options{Format: CSV, SkipBad: true}, "a", "id,text\na,\"x\nb,y\nc,1,2\n").want(t, "b=y").says(t, "a line 2, a line 4")
	for text, want := range map[string]string{
		"Title\nid;body\na;b\n":                `line 2: no column "text" among ["id", "body"]; choose one with --text-field`,
		"id,kind,body\na,x,y\nb,text,z\n":      `no column "text" among ["id", "kind", "body"]`,
		"Text,TEXT\na,b\n":                     "several columns",
		"id,text\na,b\nc,d\ne,f,g\n":           "line 4: 3 cells under a header of 2",
		"id,text\na,b\nc,\"d\ne,f\n":           "line 3: a quoted cell does not end",
		"id,text\n" + strings.Repeat(",", 3e6): "over the limit",
	} {
		readOne(t, Options{Format: CSV}, "a", text).fails(t, want)
	}
	readOne(t, Options{NameField: "key"}, "a.csv", "id,text\na,b\n").fails(t, "choose one with --name-field")
}

// FuzzCSV reads any text as a table, and then a table of any cells.
func FuzzCSV(f *testing.F) {
	for i, sample := range samples {
		f.Add(sample.text, "a,\"b\"\n;", uint8(i))
	}
	f.Fuzz(func(t *testing.T, text, other string, choice uint8) {
		if res := fuzzRead(t, CSV+Format(choice%2), text); res.err != nil {
			res.fails(t, "(standard input)")
		}
		if !isPlain(text+other) || !isPlain(text) || !isPlain(other) {
			return
		}
		var table strings.Builder
		w := csv.NewWriter(&table)
		w.Comma = rune(",;\t"[choice%3])
		must(t, w.WriteAll([][]string{{"id", "text", "more"}, {"a", text, other}, {"b", other, text}}))
		fuzzRead(t, CSV, table.String()).want(t, "a="+text, "b="+other)
	})
}

func TestStrayQuotesThatJoinRows(t *testing.T) {
	readOne(t, Options{Format: TSV}, "a", "id\ttext\na\t\"x\nb\t5\"\n").want(t, "a=x\nb\t5").says(t, "look like rows (a line 2)")
	if res := readOne(t, Options{Format: TSV}, "a", "id\ttext\na\t\"x\ny\"\n").want(t, "a=x\ny"); res.messages != "" {
		t.Error(res.messages)
	}
}
