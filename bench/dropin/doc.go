// Package dropin shows wavetop's parts inside other people's indexes, and beside the libraries
// that they would use. Its benchmarks give the figures of docs/drop-in.md, and those of the
// layouts in docs/rank.md. Run them again with WAVETOP_TIER=generic for the plain-Go kernels.
package dropin
