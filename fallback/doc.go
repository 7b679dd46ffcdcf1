// Package fallback holds every kernel in plain Go. That function, the kernel's twin,
// is its definition: the versions in package asm take their signature from it and must
// give the same results. The twin runs wherever they cannot.
//
// Other programs may call the Popcount functions and Touch, which are safe on
// any slices. Every other function takes a type from an internal package,
// because it relies on a memory layout. Those are here to be read: they are no
// part of the API, and any release may change or remove them.
package fallback
