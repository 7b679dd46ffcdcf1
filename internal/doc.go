// Package internal holds no code. Its folders are the floors of the design, and
// an import points down this list or stays on its floor:
//
//	cmd/wavetop, bench, gen   programs
//	internal/app              what only programs need
//	topk, wavelet, rank, …    the public packages
//	internal/index            from an interval to its best documents
//	internal/text             from a pattern to its interval
//	internal/succinct         bit vectors, sequences and codes
//	internal/store            bytes on disk
//	internal/kernel           which version of a kernel runs
//	asm, fallback             the kernels and their plain-Go twins
//	internal/base             what kernels read; memory; threads
//
// The package at the top of each folder draws its floor. The tests here hold the
// module to this order, and to its rules for doc comments.
package internal
