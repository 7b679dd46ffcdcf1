// Package succinct is the floor of bit vectors, sequences and codes. It holds only
// what the compressed vectors share; each structure is a package below it.
//
// A bit vector answers three queries. Positions and k count from 0:
//
//	position  0 1 2 3 4 5 6 7
//	bit       0 1 0 0 1 1 0 1
//
//	Get(4)     = 1   the bit at a position
//	Rank1(5)   = 2   the ones before a position
//	Select1(2) = 5   the position of the one that has k ones before it
//
// A sequence answers the same three for any value, and its Get is called Access.
//
// The packages build on each other so:
//
//	wavematrix ─┬─► bitvec              each level of a wavelet matrix
//	            ├─► stepbits            is one of these four
//	            ├─► rrrbits
//	            └─► repairbits ─► grammar, packed
//	widematrix, occ                     have digits and counts of their own
//	dense, interleaved ─► sampling      the other layouts of package rank
//	golynski, dac ─► bitvec, packed
//	huffman ─► packed
//
// # Bit vectors
//
// Space is in bits for a vector of n bits, and H0 is their zero-order entropy.
//
//	package     after                        space             rank                select
//	bitvec      Jacobson 1989, Clark 1996    1.04 n            O(1)                O(1) on average
//	dense       the same, a count a word     1.25 n to 1.48 n  O(1)                O(1) on average
//	interleaved BiRank, SPIDER               1.04 n            O(1)                O(1) on average
//	stepbits    González et al. 2005         n + 16 n/step     O(step)             O(log n + step)
//	rrrbits     Raman, Raman and Rao 2002    n H0 + 0.1 n      O(1)                O(log n)
//	repairbits  Navarro, Puglisi and         24 a symbol,      a scan, then a      O(log n), then
//	            Valenzuela 2011              48 a sample       descent of rules    as rank
//
// Package grammar builds the grammar of repairbits, by Larsson and Moffat's Re-Pair.
//
// # Sequences
//
// Space is in bits a value, for values below σ.
//
//	package     after                          space          access         rank
//	wavematrix  Claude, Navarro and Ordóñez    1.04 log σ,    log σ ranks    2 log σ ranks
//	            2015                           if plain
//	widematrix  Ferragina, Manzini, Mäkinen    1.13 log σ     log σ / 4      log σ / 4 ranks,
//	            and Navarro 2007                              ranks          or up to twice that
//	occ         Ferragina and Manzini 2000     2.5 for DNA,   1 or 2 blocks  1 or 2 blocks
//	                                           5.3 a digit
//	golynski    Golynski, Munro and Rao 2006   log σ + O(1)   O(log σ)       3 selects and a
//	                                                          reads          binary search
//
// The wavelet matrices also answer select and quantiles, and project an interval
// onto its children, which is the step that lists and ranks documents. Package occ is
// for bytes alone: it is the occurrence table of an FM-index.
//
// # Codes
//
//	package  after                         space of a value        reading one
//	packed                                 the largest's width     one load
//	dac      Brisaboa, Ladra and Navarro   about its own width,    a rank for each chunk
//	         2013                          plus a bit a chunk      after the first
//	huffman  Huffman 1952, in canonical    under H0 + 1 on         a table and a short scan,
//	         form                          average                 from a known bit offset
//
// # What all of them promise
//
// A structure is immutable once built, so any number of goroutines may query it.
// Encode saves it, and its package's Decode loads it in place: the arrays stay in the
// caller's bytes. Decode checks the arrays' lengths but does not read them through, so
// queries clamp what they read. Damaged data gives wrong answers, but never a hang or
// an access out of bounds.
//
// docs/rank.md and docs/compressed.md have the measurements.
package succinct
