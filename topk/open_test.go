package topk

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
)

type integer int

func (i integer) Encode(w *codec.Writer) { w.Int(int(i)) }

func TestOpenRefusesSectionsThatItCannotHonour(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x.wtop")
	for _, c := range []struct {
		section, says string
		want          error
	}{{unicodeSection, "Unicode 17", ErrNewer}, {removedSection(0), "no part of an index", ErrDamaged}} {
		out, err := createFile(t.Context(), path, savedOptions{})
		if err == nil {
			err = errors.Join(out.Add(c.section, integer(17)), out.finish())
		}
		if err != nil {
			t.Fatal(err)
		}
		if _, err := Open(path); !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("with the section %q: %v", c.section, err)
		}
	}
}
