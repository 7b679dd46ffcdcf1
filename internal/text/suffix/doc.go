// Package suffix builds suffix arrays and their longest-common-prefix (LCP) arrays.
//
// The suffix array sa lists the positions of a text's suffixes in sorted order, and
// an index into it is a row. It is built by induced sorting, SA-IS: Nong, Zhang and
// Chan, "Two Efficient Algorithms for Linear Time Suffix Array Construction" (2011).
//
// # Terms
//
// A suffix is S-type if it is smaller than the suffix one position to its right, and
// L-type if it is larger. The text needs no sentinel: its end sorts below every
// symbol, so the last suffix is L-type. An S-type suffix whose left neighbour is
// L-type is an LMS (leftmost S-type) suffix. An LMS substring reaches from one LMS
// position to the next, both included, or to the end of the text.
//
//	position  0 1 2 3 4 5 6 7 8
//	text      b a a b a a b a c
//	type      L S S L S S L S L
//	LMS         *     *     *      LMS substrings: aaba, aaba, ac
//
// A symbol's bucket is the rows whose suffixes start with it. Within a bucket the
// L-type suffixes come before the S-type ones.
//
// # The algorithm
//
// At most half of the suffixes are LMS, and their order implies that of all others.
// Each level of the recursion takes four steps.
//
//  1. Find the LMS positions (lms.go).
//  2. Sort the LMS substrings (radix.go, quicksort.go): aaba = aaba < ac.
//  3. Name each by the number of its group of equals, which gives the reduced text
//     0 0 1. Unless all names differ, sort its suffixes by recursion (reduce.go).
//     Their order is that of the LMS suffixes: 1, 4, 7.
//  4. Induce the order of the other suffixes (induce.go).
//
// In step 4, placeLMS puts the sorted LMS suffixes at the ends of their buckets.
// Then induceL scans sa from left to right: for each suffix p that it meets, if p-1
// is L-type, p-1 goes to the first free row of its bucket. Last, induceS scans from
// right to left, and fills the buckets from their ends with the S-type suffixes in
// the same way, writing over the LMS suffixes that were placed first.
//
//	bucket    a a a a a | b b b | c
//	placeLMS  . . 1 4 7 | . . . | .
//	induceL   . . 1 4 7 | 0 3 6 | 8    the last suffix, 8, is placed before the scan
//	induceS   1 4 2 5 7 | 0 3 6 | 8
//
// The paper does step 2 by induction as well, but that is serial and takes three
// times the cache misses. Here it is a string sort that runs on all cores.
//
// The LCP array comes from the sparse Φ algorithm, which lcp.go explains. [Sort] and
// [LCP] give their time and space.
package suffix
