// Package asm holds the assembly versions of the kernels, for amd64. The module
// in gen/ writes every other file here; package fallback says what each kernel does.
//
// These functions do not check the CPU: one that is called without the tier in
// its comment crashes the program with an illegal instruction. They are not
// preempted either. Packages popcount, rank and wavelet take care of both.
//
// Other programs may call the Popcount functions and TouchAVX2, which stay
// within any slices that they are given. Every other function checks no bounds
// and relies on a memory layout, so it takes a type from an internal package.
// Those are no part of the API, and any release may change or remove them.
package asm

//go:generate go run -C ../gen .
