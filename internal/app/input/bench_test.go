package input

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func BenchmarkRead(b *testing.B) {
	const protein = "MTTTGLRPRLNVRQRKDTGYLPHSSPFSLQFRPAILYSDGYLPLVPEDKNETDKIHTPRI\n"
	fasta := strings.Repeat(">sp|P12345 A protein\n"+strings.Repeat(protein, 6), 10_000)
	for _, c := range []struct {
		name, text string
		files      int
	}{
		{"fasta", fasta, 1},
		{"fastq", strings.Repeat("@read\n"+protein+"+\n"+protein, 30_000), 1},
		{"jsonl", strings.Repeat(`{"id": "poem", "text": "`+strings.Repeat(`床前明月光，疑是地上霜。\n`, 6)+"\"}\n", 15_000), 1},
		{"folder", strings.Repeat(protein, 20), 1000},
	} {
		b.Run(c.name, func(b *testing.B) {
			path := b.TempDir()
			for i := range c.files {
				must(b, os.WriteFile(filepath.Join(path, fmt.Sprint(i)), []byte(c.text), 0o644))
			}
			if c.files == 1 {
				path = filepath.Join(path, "0")
			}
			b.SetBytes(int64(c.files * len(c.text)))
			for b.Loop() {
				must(b, Read(b.Context(), []string{path}, Options{}, func(Document) error { return nil }))
			}
		})
	}
}
