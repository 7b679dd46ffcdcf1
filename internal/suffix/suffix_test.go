package suffix

import (
	"slices"
	"testing"
)

func TestBanana(t *testing.T) {
	text := []byte("banana")
	sa, _ := Sort(t.Context(), text, nil)
	lcp, _ := LCP(t.Context(), text, sa, nil)
	if !slices.Equal(sa, []uint32{5, 3, 1, 0, 4, 2}) || !slices.Equal(lcp, []uint32{0, 1, 3, 0, 0, 2}) {
		t.Fatal(sa, lcp)
	}
}
