// Package text holds no code. The packages below it lead from a pattern to its interval:
// the rows of the suffix array whose suffixes start with the pattern, one for each
// occurrence. Which documents those rows belong to is the business of internal/index.
//
//	build   documents ─normal─▶ bytes ─alphabet─▶ text ─suffix─▶ suffix array, LCP array
//	                                                                  │
//	                                                                  ▼
//	                                                                 BWT
//	                                                                  │
//	                                                                  ▼
//	query   pattern ───normal─▶ bytes ─alphabet─▶ symbols ─qgram─▶ FM-index ──▶ interval
//
// The text is all documents one after another, each followed by an end symbol. Only the
// alphabet, one of the three FM-indexes and the q-grams are saved. The suffix and LCP arrays serve the
// build, and the text can be read back from the FM-index by LF steps.
//
// # The packages
//
// For a text of n symbols and a pattern of m:
//
//	package   what it is                     space                time
//	normal    Unicode NFC, case folding,     none                 linear
//	          line ends
//	alphabet  bytes to symbols, freeing      at most 256 bytes    a lookup for each byte
//	          one to end documents           when saved
//	suffix    suffix array by SA-IS [1]      4n bytes, and about  near-linear
//	                                         n/2 while it works
//	          LCP array by sparse Φ [2]      4n bytes, and n/8    linear
//	fm        FM-index [3] on blocks of      5.3 bits a digit;    search: m-1 backward steps
//	          4-bit digits with counts       1 or 2 digits a      step, LF: a block of 128
//	                                         symbol               bytes for each digit
//	huffbwt   FM-index on a Huffman-shaped   about the text's     search: m-1 backward steps
//	          wavelet tree, with RRR [4]     high-order entropy   step, LF: a rank for each
//	                                                              bit of the symbol's code
//	blockbwt  FM-index on blocks of 1,024    about that, plus     step, LF: one block; LF of
//	          rows, each coded by itself     up to 1 bit          an interval: a rank for
//	                                                              each symbol in it
//	qgram     the intervals of frequent      16 bytes for each    one miss, in the place of
//	          strings of up to 8 symbols                          up to 7 backward steps
//
// Package suffix explains S-type, L-type, LMS, Φ and PLCP on a worked string. Package fm
// does so for the BWT, the C array, LF, backward search and the primary index.
//
// # Papers
//
//  1. Nong, Zhang and Chan, "Two Efficient Algorithms for Linear Time Suffix Array
//     Construction", IEEE Transactions on Computers, 2011.
//  2. Kärkkäinen, Manzini and Puglisi, "Permuted Longest-Common-Prefix Array", CPM 2009.
//  3. Ferragina and Manzini, "Opportunistic Data Structures with Applications", FOCS 2000.
//  4. Mäkinen and Navarro, "Implicit Compression Boosting with Applications to
//     Self-Indexing", SPIRE 2007.
package text
