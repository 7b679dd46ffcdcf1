// Gen writes package asm and the generated half of internal/kernel. Run it from the
// root of the repository with
//
//	go generate ./asm
//
// A file with an init function is a family of kernels, such as rank.go: it adds its
// versions to the table, and they are written to asm/rank_amd64.s. The families share
// scalar.go, loops.go, batch.go, bitvector.go and the packages under internal.
//
// The functions here are emitters: calling one does not compute anything, but appends
// instructions to the assembly, through github.com/mmcloughlin/avo. So "returns the
// ones in a block" is short for "emits code that counts them, and returns the register
// that will hold the count". Operands are in Go's order, the destination last. A lane
// is one element of a vector register.
package main

import (
	"log"

	"github.com/wavetop/wavetop/gen/internal/render"
	"github.com/wavetop/wavetop/gen/internal/table"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("gen: ")
	files, err := render.Families(table.Families())
	if err != nil {
		log.Fatal(err)
	}
	if err := files.Write(".."); err != nil {
		log.Fatal(err)
	}
}
