package input

import (
	"slices"
	"strings"
	"testing"
)

func TestDoneCoversAllFiles(t *testing.T) {
	create(t, "d/a", "1", "d/b", "234")
	for _, c := range []struct {
		paths []string
		want  []float64
	}{
		{[]string{"d/a", "d/b"}, []float64{0.25, 1}},
		{[]string{"d/a", "d"}, []float64{0, 0, 0}},
		{[]string{"d/a", Stdin}, []float64{0, 0}},
	} {
		var got []float64
		must(t, Read(t.Context(), c.paths, Options{Stdin: strings.NewReader("text")}, func(doc Document) error {
			got = append(got, doc.Done)
			return nil
		}))
		if !slices.Equal(got, c.want) {
			t.Errorf("%v went %v, want %v", c.paths, got, c.want)
		}
	}
}
