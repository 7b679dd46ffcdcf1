// Package kernels holds a Go benchmark for every version of every kernel, named for benchstat:
//
//	BenchmarkKernel/kernel=Select1/size=128MiB/density=0.01/tier=avx2
//
// A tier's second version adds a key, as in tier=avx2/version=avx2-pdep.
package kernels
