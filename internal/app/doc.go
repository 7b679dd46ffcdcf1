// Package app holds no code. Its folders are what the programs, cmd/wavetop and bench, need and the
// library does not. No public package imports them, so a user of the library links none of their
// decompressors, text encodings or terminal code.
//
// Indexing and querying:
//
//	files, folders, pipes ──► input ──► documents ──► topk ──► hits ──► escape ──► terminal ──► screen
//	                                                                      └──────► pipe, file or JSON
//
// Timing the kernels:
//
//	workload ──► tune ──► a profile, which internal/kernel reads at start-up
//	    └──────► the benchmarks in bench
//
// The packages:
//
//	input      decompresses, decodes and parses input into documents, and reads files of patterns
//	escape     keeps names, patterns and snippets from acting as anything but text
//	terminal   colours, bars, sizes and the progress line
//	workload   seeded, realistic work for every kernel
//	tune       times kernel versions and settings on this machine, and chooses among them
package app
