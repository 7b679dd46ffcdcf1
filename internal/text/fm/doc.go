// Package fm is an FM-index built for speed: Ferragina and Manzini, "Opportunistic Data
// Structures with Applications" (2000). It finds the interval of the suffix array whose
// suffixes start with a pattern, and keeps neither that array nor the text.
//
// # Terms
//
// The Burrows-Wheeler transform (BWT) holds, for each row of the suffix array, the symbol
// before that row's suffix. For banana$:
//
//	row  suffix    BWT  LF
//	0    $          a    1
//	1    a$         n    5
//	2    ana$       n    6
//	3    anana$     b    4
//	4    banana$    $    0    the primary index
//	5    na$        a    2
//	6    nana$      a    3
//
// The primary index is the row of the whole text. No symbol comes before that suffix,
// so the BWT holds the text's last symbol there.
//
// The C array gives for each symbol c the number of smaller symbols in the text, which is
// the first row whose suffix starts with c. Here C[$] = 0, C[a] = 1, C[b] = 4 and C[n] = 5.
// rank(c, i) is the number of times that c occurs in the BWT before row i.
//
// The LF (last-to-first) mapping leads from a row to that of the suffix which starts one
// position earlier. Repeating it reads the text backwards. It is in lf.go.
//
//	LF(i) = C[c] + rank(c, i), where c = BWT[i]
//
// A backward step is the same sum for any symbol c. Applied to both ends of a pattern's
// interval, it gives the interval of c followed by that pattern. Backward search starts
// with the rows of the pattern's last symbol, and takes a step for each symbol before it.
// For "ana":
//
//	a      [C[a], C[b])                            = [1, 4)
//	na     [C[n] + rank(n, 1), C[n] + rank(n, 4))  = [5, 7)
//	ana    [C[a] + rank(a, 5), C[a] + rank(a, 7))  = [2, 4)
//
// # Layout
//
// The rows are cut into superblocks of 49,152. Few symbols are frequent in any one part of
// a BWT, so each superblock has its own encoding: one 4-bit digit for a frequent symbol,
// and two for a rare one. A rank has three terms:
//
//	C[c] + rank(c, i)  =  C[c] + rank at the superblock's start   in a table of codes
//	                   +  rank from there to the block's start    in the block's counts
//	                   +  rank within the block                   by population counts
//
// With two digits, the last two terms give a place among the second digits, where they are
// taken once more. [layout.BWT] draws the blocks, and has the backward step in plain Go.
//
// # Space and time
//
// A digit takes 5.3 bits with its share of the counts. The tables add less than 0.4 bits
// a row to a long text. A backward step or an LF step reads one block of 128 bytes for each
// digit, so a search costs about one cache miss for each symbol of the pattern once both
// ends of the interval lie in the same block. [Finish] overlaps the misses of many searches,
// and prefetch.go those of a single one.
package fm
