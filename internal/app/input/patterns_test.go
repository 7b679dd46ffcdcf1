package input

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

func TestPatternFiles(t *testing.T) {
	for name, save := range savings {
		if strings.Contains(name, "pack") || strings.Contains(name, "zip") || strings.Contains(name, "zstd") || name == "blank lines" {
			continue
		}
		var got string
		must(t, ReadPatterns("patterns", strings.NewReader(save("é\n\n b\nc\n")), 2, func(batch []Pattern) error {
			for _, p := range batch {
				got += fmt.Sprintf("%d=%s,", p.Line, p.Text)
			}
			got += "|"
			return nil
		}))
		if want := "1=é,3= b,|4=c,|"; got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

// A slowTypist gives one piece a read, and checks that each finished line was answered before the next.
type slowTypist struct {
	t        *testing.T
	pieces   []string
	typed    string
	answered int
}

func (r *slowTypist) Read(p []byte) (int, error) {
	if lines := strings.Count(r.typed, "x\n"); r.answered != lines {
		r.t.Errorf("%d answers after %q", r.answered, r.typed)
	}
	if len(r.pieces) == 0 {
		return 0, io.EOF
	}
	piece := r.pieces[0]
	r.pieces, r.typed = r.pieces[1:], r.typed+piece
	return copy(p, piece), nil
}

func TestPatternsAreAnsweredAsTheyCome(t *testing.T) {
	in := &slowTypist{t: t, pieces: []string{"x\n", "x\n\n", "x\nx", "\n"}}
	must(t, ReadPatterns("patterns", in, 100, func(batch []Pattern) error {
		in.answered += len(batch)
		return nil
	}))
}
