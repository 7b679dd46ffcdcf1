package input

import (
	"slices"
	"strings"
	"testing"
)

func TestFilesFrom(t *testing.T) {
	create(t, "a b", "1", "d/é.json", `{"name":2}`, "d/e/f", "3", "g/h", "4")
	read := func(opts Options, list string) result {
		opts.FilesFrom, opts.Stdin = Stdin, strings.NewReader(list)
		return collect(t, opts, defaultLimits)
	}
	for _, list := range []string{
		"a b\nd/é.json\n", "a b\x00d/é.json\x00", utf8BOM + "a b\r\n\r\nd/é.json", "a b\n\"d/\\303\\251.json\"\n",
		encoded(utf16LE.codec, utf8BOM+"a b\r\nd/é.json\r\n"), ".\na b\nd\nd/é.json\na b\n",
	} {
		read(Options{}, list).want(t, "a b=1", `d/é.json={"name":2}`)
	}
	read(Options{}, "gone\ng\n").want(t, "g/h=4").says(t, "gone: ")
	read(Options{}, "").want(t)
	read(Options{Globs: []string{"e\u0301.*", "f"}, Excludes: []string{"e"}}, "a b\nd/é.json\nd/e/f").want(t, `d/é.json={"name":2}`)
	collect(t, Options{FilesFrom: "gone"}, defaultLimits).fails(t, "gone: ")
}

func TestGlobsIgnoreTheFormOfAccents(t *testing.T) {
	create(t, "e\u0301/cafe\u0301", "1", "other", "2")
	for _, glob := range []string{"café", "caf?", "é/*", "é/"} {
		collect(t, Options{Globs: []string{glob}}, defaultLimits, ".").want(t, "e\u0301/cafe\u0301=1")
	}
}

func FuzzFileList(f *testing.F) {
	f.Add("a\r\nb\x00c")
	f.Fuzz(func(t *testing.T, list string) {
		paths := splitList([]byte(list))
		if slices.Contains(paths, "") {
			t.Fatalf("paths %q", paths)
		}
		// The first path keeps the others from being taken for a byte-order mark.
		if again := splitList([]byte("\x01\x01\x00" + strings.Join(paths, "\x00") + "\x00")); !strings.Contains(list, "\x01") && !slices.Equal(again[1:], paths) {
			t.Fatalf("paths %q, and %q when listed again", paths, again)
		}
	})
}
