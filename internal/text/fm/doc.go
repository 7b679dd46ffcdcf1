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
// position earlier. Repeating it reads the text backwards.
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
// # Space and time
//
// The ranks come from an occurrence table, [occ.Table], which takes 5.3 bits for each row
// with a frequent symbol and twice that for the others. A search costs about one cache miss
// for each symbol of the pattern, once both ends of the interval lie in the same block.
// [Finish] overlaps the misses of many searches, and prefetch.go those of a single one.
package fm
