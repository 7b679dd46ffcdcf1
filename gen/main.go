// Gen writes package asm and the generated half of internal/kernel. Each other
// file here is a family of kernels, and adds its rows to the table.
//
// Run it from the root of the repository with
//
//	go generate ./asm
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
