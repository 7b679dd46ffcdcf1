package wavelet_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/wavetop/wavetop/wavelet"
)

func Example() {
	t, err := wavelet.New([]uint32{7, 3, 7, 1, 3, 7, 9, 3}, wavelet.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t.Access(3), t.Rank(7, 5), t.Select(3, 2))
	fmt.Println("median:", t.Quantile(0, 5, 2))
	fmt.Println("distinct:", t.List(2, 7))
	fmt.Println("most frequent:", t.Top(0, 8, 2))
	fmt.Println("from 2 to 7:", t.CountRange(0, 8, 2, 7))
	// Output:
	// 1 2 7
	// median: 3
	// distinct: [{1 1} {3 1} {7 2} {9 1}]
	// most frequent: [{3 3} {7 3}]
	// from 2 to 7: 6
}

// This descent finds the values that occur at least twice in a range. A node with
// fewer values cannot hold one, so it is never opened.
func ExampleTree_Project() {
	t, err := wavelet.New([]uint32{7, 3, 7, 1, 3, 7, 9, 3}, wavelet.Options{})
	if err != nil {
		log.Fatal(err)
	}
	spans, spare := []wavelet.Span{{Lo: 1, Hi: 8}}, []wavelet.Span(nil)
	for level := range t.Depth() {
		spans, spare = t.Project(spare[:0], spans, level, 2), spans
	}
	for _, s := range spans {
		fmt.Println(s.Prefix, "occurs", s.Hi-s.Lo, "times")
	}
	// Output:
	// 3 occurs 3 times
	// 7 occurs 2 times
}

// Backward search counts a pattern in a text, given only the text's Burrows-Wheeler transform.
func ExampleBytes() {
	bwt := wavelet.NewBytes([]byte("annb$aa")) // of banana$
	var smaller [257]int                       // the C array: how many bytes of the text are smaller
	for c := range 256 {
		smaller[c+1] = smaller[c] + bwt.Rank(byte(c), bwt.Len())
	}
	lo, hi := 0, bwt.Len()
	for _, c := range slices.Backward([]byte("ana")) {
		lo, hi = bwt.RankPair(c, lo, hi)
		lo, hi = smaller[c]+lo, smaller[c]+hi
	}
	fmt.Println(hi-lo, "occurrences")
	// Output: 2 occurrences
}
