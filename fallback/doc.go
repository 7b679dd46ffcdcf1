// Package fallback holds the plain-Go twin of every kernel. A twin is the
// kernel's definition: the versions in package asm take their signature from it
// and must give the same results. It runs wherever they cannot.
package fallback
