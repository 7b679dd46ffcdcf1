package main

import (
	"os/exec"
	"strings"
	"testing"
)

// TestCases runs the command on files of the kinds that trouble search tools.
func TestCases(t *testing.T) {
	for _, c := range []struct{ args, hits, says string }{
		{"top array.json café", "2 a 1 b", ""},
		{"top chat.jsonl café --text-field messages.content", "3 c2 2 c1", ""},
		{"top titled.jsonl café --text-field title --text-field text", "2 a 1 b", ""},
		{"top titled.jsonl cafécafé --text-field title --text-field text", "", ""},
		{"top titled.jsonl lait --text-field title --text-field text -s", "1 a café au lait", ""},
		{"top reviews.csv café --text-field text --name-field id", "2 a 1 b", ""},
		{"count utf16-then-utf8.log needle", "5", "utf16-then-utf8.log at byte 32"},
		{"top encodings café --fallback-encoding windows-1252", "1 encodings/ansi.txt 1 encodings/utf16.txt 1 encodings/utf8.txt", ""},
		{"top logs needle", "3 logs/app.log.2.gz 2 logs/app.log.1.xz 1 logs/app.log", "(logs/core.log); each has a zero byte, and --binary"},
		{"top logs needle --binary", "4 logs/core.log 3 logs/app.log.2.gz 2 logs/app.log.1.xz 1 logs/app.log", ""},
		{"top src.tar.gz needle", "2 src.tar.gz/src/a.txt 1 src.tar.gz/src/b.txt", ""},
		{"top logs/app.log.2.gz other --raw", "", "--raw unpacks nothing"},
		{"top src.zip needle", "2 src.zip/src/a.txt 1 src.zip/src/b.txt", ""},
		{"top genomes/one.fa genomes/two.fa GATTACA", "1 contig_1 1 contig_2 1 contig_1", ""},
		{"top genomes GATTACA --format fasta --per-file", "2 genomes/one.fa 1 genomes/two.fa", "genomes/README.txt"},
		{"top genomes ACCCCG --per-file", "", "genomes/README.txt"},
		{"top rna.fq GATTACA", "", "have U where the pattern has T"},
		{"top aligned.fa GATTACA", "1 a", "--ungap"},
		{"top aligned.fa GATTACA --ungap", "1 a 1 b", ""},
		{"top strands.fa GATTACA --both-strands", "2 reverse 1 forward", ""},
		{"top kana.txt ガイド --format lines --fold-width", "1 1 1 2", ""},
		{"top kana.txt ｶﾞｲﾄﾞを書く --format lines", "", "--fold-width"},
		{"count marks.txt \u0631\u0651", "0", "reorders"},
		{"top --files-from - GATTACA --format fasta", "1 contig_1", ""},
	} {
		t.Run(c.args, func(t *testing.T) {
			var said strings.Builder
			command := exec.CommandContext(t.Context(), "wavetop", strings.Fields(c.args)...)
			command.Dir, command.Stdin, command.Stderr = "testdata/cases", strings.NewReader("genomes/two.fa\x00"), &said
			printed, _ := command.Output()
			if hits := strings.Join(strings.Fields(string(printed)), " "); hits != c.hits || command.ProcessState.ExitCode() > exitNoHits {
				t.Errorf("printed %q and said %q, want %q", hits, &said, c.hits)
			}
			if !strings.Contains(said.String(), c.says) || c.says == "" && strings.Contains(said.String(), "warning") {
				t.Errorf("said %q, want %q", &said, c.says)
			}
		})
	}
}
