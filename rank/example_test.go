package rank_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/wavetop/wavetop/rank"
)

func Example() {
	words := []uint64{0b1011_0010} // bits 1, 4, 5 and 7
	v := rank.New(words, 8)
	fmt.Println(v.Rank1(5), v.Select1(2), v.Select1(4))

	positions := []int{8, 0, 5}
	v.Rank1Batch(positions, positions)
	fmt.Println(positions)
	// Output:
	// 2 5 -1
	// [4 0 2]
}

func ExampleLoad() {
	var file bytes.Buffer
	if _, err := rank.New([]uint64{0b1011_0010}, 8).WriteTo(&file); err != nil {
		log.Fatal(err)
	}
	file.WriteString("the caller's own data")

	v, n, err := rank.Load(file.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d ones, then %s\n", v.Ones(), file.Bytes()[n:])
	// Output: 4 ones, then the caller's own data
}
