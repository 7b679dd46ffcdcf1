package input

import (
	"strings"
	"testing"
)

func TestFolder(t *testing.T) {
	create(t, "d/b.txt", "b", "d/a/x.fa", ">x\nAC", "d/a.gz", gzipped("a"), "d/.hidden", "", "d/.git/HEAD", "h",
		"d/bin", "\x00", "d/cut.gz", gzipped("text")[:12], "d/out.wtop", "old")
	collect(t, Options{Output: "./d/out.wtop"}, defaultLimits, "d").
		want(t, "d/.hidden=", "d/a/x.fa=>x\nAC", "d/a.gz=a", "d/b.txt=b").
		says(t, "1 binary file", "1 version-control folder", "1 output file", "cut.gz: the gzip data is cut short", "1 file of records")
	if res := collect(t, Options{Raw: true}, defaultLimits, "d"); len(res.docs) != 8 || res.messages != "" {
		t.Errorf("raw gave %q and said %q", res.docs, res.messages)
	}
	collect(t, Options{Format: FASTA}, defaultLimits, "d/a").want(t, "x=AC")
}

func TestManyFindingsMakeOneLine(t *testing.T) {
	create(t, "a", "\x00", "b", "\x00", "c", "\x00", "d", "\x00", "e", "\x00")
	collect(t, Options{}, defaultLimits, ".").want(t).says(t, "skipped 5 binary files (a, b, c and 2 more")
	collect(t, Options{Verbose: true}, defaultLimits, ".").says(t, "(a)", "(e)")
}

func TestGlobs(t *testing.T) {
	create(t, "d/a.go", "", "d/a.md", "", "d/sub/a.go", "", "d/sub/deep/b.go", "", "d/z/sub", "")
	for _, c := range []struct{ globs, excludes, want string }{
		{"*.go", "", "d/a.go= d/sub/a.go= d/sub/deep/b.go="},
		{"/*.{go,md}", "", "d/a.go= d/a.md="},
		{"sub/**", "deep", "d/sub/a.go="},
		{"d/sub/*.go", "", "d/sub/a.go="},
		{"sub/", "", "d/sub/a.go= d/sub/deep/b.go="},
		{"d/sub/deep/", "", "d/sub/deep/b.go="},
		{"*.md", "**/d/** */*", "d/a.md="},
		{"!*.go", "", "d/a.md= d/z/sub="},
		{"", "sub/ *.md", "d/a.go= d/z/sub="},
	} {
		collect(t, Options{Globs: strings.Fields(c.globs), Excludes: strings.Fields(c.excludes)}, defaultLimits, "d").
			want(t, strings.Fields(c.want)...).says(t, "by --glob or --exclude")
	}
	collect(t, Options{Globs: []string{"[a"}}, defaultLimits, "d").fails(t, "not a valid glob")
}
