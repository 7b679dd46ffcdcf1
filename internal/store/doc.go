// Package store holds no code. The packages below it turn structures into bytes on disk,
// and back. They know nothing of what the structures mean.
//
//	codec      a structure as a stream of integers and aligned arrays
//	container  the .wtop file: named streams under checksums, replaced atomically
//
// Nothing is parsed into a second copy. The file is mapped into memory, and a decoded
// structure's arrays are slices of the mapping. docs/format.md specifies every byte.
//
// # The file
//
//	0        128                                               table offset
//	┌────────┬───────────┬───┬───────────┬───┬───────────┬───┬─────────────┐
//	│ header │ "shard 0" │ 0 │ "shard 1" │ 0 │ "options" │ 0 │ table       │
//	└────────┴───────────┴───┴───────────┴───┴───────────┴───┴─────────────┘
//	          sections, each padded with zeros to a multiple of 128 bytes
//
//	header  magic, version, table offset, file length, the table's checksum, its own
//	table   each section's name, offset and length; a checksum for each 256 KiB block
//
// The header vouches for the table, and the table for all between them, so every byte is
// under an XXH3 checksum. That catches damage, not forgery.
//
// # A stream
//
// A section, like the table, is a stream: a structure's fields in order, little-endian,
// with no tags.
//
//	integer  │ 8 bytes │
//	array    │ length: 8 bytes │ zeros │ elements │ zeros to a multiple of 8 │
//	                                   └ at a multiple of 128, if they take 1 KiB or more
//
// The public bit vectors and wavelet trees are saved as a stream alone, after 8 bytes of
// magic and version, with no container and no checksum: see codec.Record.
//
// # Space and time
//
// The container adds 128 bytes, up to 127 bytes of padding and a table entry for each
// section, and 8 bytes for each block. An array adds its length and less than 128 bytes
// of padding.
//
//	write   one pass through a buffer of 2 MiB, then a sync and a rename
//	open    reads the header and the table; unless the caller trusts the file,
//	        checks all blocks too, on all cores
//	decode  constant time for each field, however long an array is; a big-endian
//	        machine copies the arrays to swap their bytes
package store
