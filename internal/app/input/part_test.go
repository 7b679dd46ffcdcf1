package input

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

// records returns n texts made of layout, in which # stands for a number and ~ for some letters.
func records(n int, layout string) string {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "~", strings.Repeat("GATTACA", 1+rng.IntN(6))).Replace(layout))
	}
	return all.String()
}

func collectPart(t *testing.T, opts Options, number, of int, paths ...string) (result, Part) {
	opts.Part = &Part{Number: number, Of: of}
	return collect(t, opts, defaultLimits, paths...), *opts.Part
}

func TestPartsInOrderAreTheWhole(t *testing.T) {
	fasta, lines := records(90, ">r# a > b\n~\n~\n"), records(100, "# ~\n")
	var folder []string
	for i := range 60 {
		folder = append(folder, fmt.Sprintf("in/%d/%d.txt", i%4, i), records(i%5, "~"))
	}
	for name, c := range map[string]struct {
		opts  Options
		files []string
	}{
		"FASTA":           {files: []string{"in", fasta}},
		"preamble":        {Options{Format: FASTA}, []string{"in", records(40, "a note\r\n") + records(90, ">r#\r\n~\r\n\r\n")}},
		"byte-order mark": {files: []string{"in", records(90, utf8BOM+">a#\r~\r >b#\r~\r>c#\r~\r")}},
		"FASTQ":           {files: []string{"in", records(90, "@r#\nGATTACAT\n+\n@@@@>>>>\n")}},
		"gzip":            {files: []string{"in", gzipped(fasta)}},
		"JSON Lines":      {files: []string{"in", records(50, `{"id":"#","text":"~"}`+"\n\n"+`{"text":"~"}`+"\r\n")}},
		"JSON":            {files: []string{"in", "[" + records(90, "{\n\"text\":\"~\"},") + `{"text":"x"}]`}},
		"lines":           {Options{Format: Lines}, []string{"in", records(60, "~\r\n\r\n#\r \n") + "no end"}},
		"UTF-16":          {Options{Format: Lines}, []string{"in", "\xff\xfe" + strings.Join(strings.Split(lines, ""), "\x00") + "\x00"}},
		"CSV":             {Options{Format: CSV}, []string{"in", "text\n" + records(90, "\"~\n#\"\n")}},
		"folder":          {files: folder},
		"raw":             {Options{Raw: true}, folder},
		"tar":             {files: []string{"in", tarred(folder...)}},
		"zip":             {files: []string{"in", zipped(folder...)}},
		"files of lines":  {Options{Format: Lines}, []string{"in/a", lines, "in/b", "", "in/c", gzipped(lines), "in/d", lines}},
		"strays":          {Options{Ungap: true}, []string{"in/README", lines, "in/a.fa", fasta, "in/notes", lines, "in/z.fa", fasta}},
		"per file":        {Options{PerFile: true}, []string{"in/README", lines, "in/a.fa", fasta, "in/b.fa", fasta}},
	} {
		t.Run(name, func(t *testing.T) {
			create(t, c.files...)
			whole := collect(t, c.opts, defaultLimits, "in")
			must(t, whole.err)
			for _, of := range []int{1, 2, 3, 7, 41} {
				var docs []string
				for number := range of {
					part, _ := collectPart(t, c.opts, number, of, "in")
					must(t, part.err)
					docs = append(docs, part.docs...)
					if share := float64(len(part.docs)) / float64(len(whole.docs)); of == 2 && len(whole.docs) > 9 && share > 0.7 {
						t.Errorf("one of two parts has %.2f of the documents", share)
					}
				}
				if len(docs) == 0 || !slices.Equal(docs, whole.docs) {
					t.Fatalf("%d parts give\n%q, want\n%q", of, docs, whole.docs)
				}
			}
		})
	}
}

func TestPartReadsOnlyItsOwnRecords(t *testing.T) {
	good := records(5000, `{"id":"#","text":"~"}`+"\n")
	create(t, "in", good+"{broken\n"+good+good+good)
	for number := range 2 {
		part, _ := collectPart(t, Options{}, number, 2, "in")
		if (part.err != nil) != (number == 0) {
			t.Errorf("part %d: %v", number, part.err)
		}
	}
	if part, _ := collectPart(t, Options{}, 2, 10, "in"); !strings.Contains(fmt.Sprint(part.err), "line 5001:") {
		t.Errorf("the error is %v", part.err)
	}
}

func TestFingerprintTellsInputsApart(t *testing.T) {
	create(t, "in/a", "one", "in/b", "two")
	fingerprint := func(opts Options, number int) uint64 {
		res, part := collectPart(t, opts, number, 2, "in")
		must(t, res.err)
		return part.Fingerprint
	}
	first := fingerprint(Options{}, 0)
	must(t, os.WriteFile("in/0.wtop", []byte("\x89WTOP\r\n\x1a"), 0o644))
	if fingerprint(Options{}, 1) != first || fingerprint(Options{Format: Lines}, 1) == first {
		t.Error("the fingerprint depends on the part, or not on the format")
	}
	if must(t, os.WriteFile("in/b", []byte("three"), 0o644)); fingerprint(Options{}, 0) == first {
		t.Error("the fingerprint has not changed with a file of the other part")
	}
}
