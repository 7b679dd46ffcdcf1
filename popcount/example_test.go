package popcount_test

import (
	"fmt"

	"github.com/wavetop/wavetop/popcount"
)

func Example() {
	a := []uint64{0b1111, 0b1}
	b := []uint64{0b0110}
	fmt.Println("ones:", popcount.Words(a))
	fmt.Println("in bits 2 to 64:", popcount.Range(a, 2, 65))
	fmt.Println("Hamming distance:", popcount.Xor(a, b))
	fmt.Println("Jaccard similarity:", float64(popcount.And(a, b))/float64(popcount.Or(a, b)))
	// Output:
	// ones: 5
	// in bits 2 to 64: 3
	// Hamming distance: 3
	// Jaccard similarity: 0.4
}
