// Package layout declares the memory that kernels read, so that it is stated once: the
// generator takes its field offsets from these types. They are internal, which keeps
// other programs from calling a kernel that relies on them.
//
//	bits.go     a bit vector, with its rank directory and its samples for select
//	short.go    a bit vector of a few blocks; dense.go and interleaved.go have the other layouts
//	level.go    a level of a wavelet matrix, and the nodes on it
//	wide.go     a level of a wavelet matrix with digits of four bits
//	twobit.go   a sequence such as DNA, in digits of two bits
//	packed.go   bit-packed values
//	bwt.go      a Burrows-Wheeler transform, and a backward search in it
//	extent.go   bytes to prefetch
//
// The packages that own these structures build, check and save them.
package layout
