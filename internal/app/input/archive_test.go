package input

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"
)

var archivers = map[string]func(files ...string) string{
	"a.tar":    tarred,
	"a.zip":    zipped,
	"a.tar.gz": func(files ...string) string { return gzipped(tarred(files...)) },
	"a.txz":    func(files ...string) string { return xzed(tarred(files...)) },
	"a.zip.gz": func(files ...string) string { return gzipped(zipped(files...)) },
}

func TestArchivesAreReadAsFolders(t *testing.T) {
	for name, pack := range archivers {
		t.Run(name, func(t *testing.T) {
			long := strings.Repeat("long", headSize)
			create(t, "d/"+name, pack("./s/a.txt", long, "s/bin", "\x00", ".git/HEAD", "h", ".git/x", "x", "../../b.md.gz", gzipped("b"),
				"/v/in.zip", zipped("c.txt", encoded(utf16LE.codec, utf8BOM+"c"))))
			at := "d/" + name
			a, b, c := at+"/s/a.txt="+long, at+"/b.md.gz=b", at+"/v/in.zip/c.txt=c"
			for _, path := range []string{"d", at} {
				collect(t, Options{}, defaultLimits, path).want(t, a, b, c).says(t, "1 binary file ("+at+"/s/bin)", "1 version-control folder")
				collect(t, Options{Globs: []string{"*.txt"}}, defaultLimits, path).want(t, a, c)
				collect(t, Options{Globs: []string{"*.gz"}, Excludes: []string{"s", "in.zip"}}, defaultLimits, path).want(t, b)
				collect(t, Options{Globs: []string{"v/"}, Format: Lines}, defaultLimits, path).want(t, at+"/v/in.zip/c.txt:1=c")
			}
			collect(t, Options{Globs: []string{"s/*"}}, defaultLimits, at).want(t, a)
			collect(t, Options{Globs: []string{name}}, defaultLimits, "d").want(t, a, b, c)
			collect(t, Options{Stdin: strings.NewReader(pack("x", "y"))}, defaultLimits, Stdin).want(t, "(standard input)/x=y")
			if entries, _ := os.ReadDir("."); len(entries) != 1 {
				t.Errorf("the folder holds %v", entries)
			}
		})
	}
}

func TestDamagedArchives(t *testing.T) {
	for name, pack := range archivers {
		whole := pack("a", "one", "b", strings.Repeat("two", 1000))
		create(t, "d/"+name, whole[:len(whole)*2/3], "d/z", "z")
		collect(t, Options{}, defaultLimits, "d/"+name).fails(t, "cut short")
		res := collect(t, Options{}, defaultLimits, "d")
		must(t, res.err)
		if res.says(t, "cut short"); res.docs[len(res.docs)-1] != "d/z=z" {
			t.Errorf("%s: documents %q", name, res.docs)
		}
	}
	badSum := []byte(zipped("a", "one"))
	badSum[bytes.Index(badSum, []byte("PK\x01\x02"))+16]++
	readOne(t, Options{}, "a.zip", string(badSum)).fails(t, "a.zip: the zip data is damaged")
	readOne(t, Options{}, "a.tar", tarred("a.gz", gzipped("text")[:12], "b", "b")).want(t, "a.tar/b=b").says(t, "a.tar/a.gz: the gzip data is cut short")
	readOne(t, Options{}, "a.tar", tarred("a.fa", ">a\nA>")+tarred("b", "b")).want(t, "a.tar/a.fa=>a\nA>", "a.tar/b=b")
	readOne(t, Options{Format: FASTA}, "a.tar", tarred("a.fa", ">a\nA>")).fails(t, "a.tar/a.fa: line 2")
}

func TestXZIsNeverCutSilently(t *testing.T) {
	whole := xzed("some text")
	for cut := 6; cut < len(whole); cut++ {
		readOne(t, Options{}, "a", whole[:cut]).fails(t, "the xz data is")
	}
}

func TestMembersOfOtherKinds(t *testing.T) {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for _, kind := range []byte{tar.TypeDir, tar.TypeSymlink, tar.TypeLink, tar.TypeFifo} {
		must(t, w.WriteHeader(&tar.Header{Name: "x", Linkname: "y", Typeflag: kind}))
	}
	must(t, w.Close())
	readOne(t, Options{}, "a.tar", out.String()).want(t).says(t, "2 links inside an archive", "1 pipe")
	readOne(t, Options{}, "a.zip", zipped("d\\caf\x82", "x")).want(t, "a.zip/d/café=x")
	readOne(t, Options{}, "a.zip", zipped()).want(t)
}

func TestArchiveBombs(t *testing.T) {
	var files []string
	for i := range 40 {
		files = append(files, fmt.Sprint(i), strings.Repeat("A", 200<<10))
	}
	lim := lowLimits
	lim.name = defaultLimits.name
	create(t, "zip/a", zipped(files...), "tar/a", zstded(tarred(files...)), "deep/a", zipped("b", tarred("c", zipped("d", zipped("e", "")))))
	collect(t, Options{}, lim, "tar/a").fails(t, "unpacked size is over the limit")
	small := lim
	small.document = sizeLimit{100 << 10, ErrMaxDocument}
	collect(t, Options{}, small, "tar/a").fails(t, "as a decompression bomb does")
	collect(t, Options{}, lim, "deep/a").fails(t, "deep/a/b/c/d: it is packed over and over")
	res := collect(t, Options{}, lim, "zip/a")
	if res.fails(t, "unpacked size is over the limit"); len(res.docs) > 0 {
		t.Error("members were unpacked before the refusal")
	}
	collect(t, Options{}, lim, "zip", "deep").want(t).says(t, "unpacked size is over the limit", "packed over and over")
}

// FuzzArchives reads any bytes as an archive, and then an archive of any text.
func FuzzArchives(f *testing.F) {
	for _, pack := range archivers {
		f.Add(pack("a", "text", "b/c.zip", zipped("d", "more")), "text")
	}
	f.Fuzz(func(t *testing.T, data, text string) {
		if res := fuzzRead(t, Auto, data); res.err != nil {
			res.fails(t, "(standard input)")
		}
		if isPlain(text) {
			fuzzRead(t, Auto, tarred("a", text, "b", "")).want(t, "(standard input)/a="+text, "(standard input)/b=")
		}
	})
}

func TestZipAfterAPrefix(t *testing.T) {
	for _, prefix := range []string{"#!/bin/sh\n", "PK\x07\x08"} {
		readOne(t, Options{}, "a.zip", prefix+zipped("b", "x")).want(t, "a.zip/b=x")
	}
}

func TestZipMadeFromAPipe(t *testing.T) {
	var out bytes.Buffer
	w, header := zip.NewWriter(&out), &zip.FileHeader{Name: "-"}
	header.SetMode(fs.ModeNamedPipe)
	member, err := w.CreateHeader(header)
	must(t, err)
	_, _ = member.Write([]byte("x"))
	must(t, w.Close())
	readOne(t, Options{}, "a.zip", out.String()).want(t, "a.zip/-=x")
}
