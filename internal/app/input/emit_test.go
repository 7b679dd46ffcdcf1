package input

import "testing"

func TestPerFileAndStrays(t *testing.T) {
	create(t, "g/NOTES.md", "# Two\n> quoted words\nand more of them\n", "g/README", "Two assemblies.\n", "g/a.fa", ">1\nAC\nG\n>2\nT-T\n",
		"g/a.fa.fai", "1\t3\t3\t2\t3\n", "g/b.gz", gzipped(">1\nGG\n"))
	for _, format := range []Format{Auto, FASTA} {
		collect(t, Options{Format: format, PerFile: true}, defaultLimits, "g").want(t, "g/a.fa=ACG\x1eT-T", "g/b.gz=GG").
			says(t, "(g/NOTES.md, g/README, g/a.fa.fai)", "--ungap")
		collect(t, Options{Format: format, Ungap: true}, defaultLimits, "g").want(t, "1=ACG", "2=TT", "1=GG")
		collect(t, Options{Format: format}, defaultLimits, "g/README", "g/b.gz").want(t, "1=GG").says(t, "g/README")
	}
	collect(t, Options{Format: FASTA}, defaultLimits, "g/README").fails(t, "not FASTA")

	create(t, "README", "a", "b", "b", "c.jsonl", `{"text":"c"}`+"\n"+`{"text":"d"}`)
	collect(t, Options{PerFile: true}, defaultLimits, "README", "b", "c.jsonl").want(t, "README=a", "b=b", "c.jsonl=c\x1ed")
	collect(t, Options{Ungap: true}, defaultLimits, "README", "b").want(t, "README=a", "b=b").says(t, "--ungap has no effect")
	collect(t, fields("text"), defaultLimits, ".").want(t, "c.jsonl:1=c", "c.jsonl:2=d").says(t, "(README, b)")
}
