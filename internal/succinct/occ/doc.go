// Package occ holds the occurrence table of an FM-index, Ferragina and Manzini's Occ: a
// sequence of bytes with a rank that reads as few cache lines as it can. Package fm
// explains the index and its terms.
//
// The sequence is cut into superblocks. Few symbols are frequent in any one part of a BWT,
// so each superblock has its own encoding, in which those take one digit. A rank has three terms:
//
//	rank(c, i)  =  rank at the superblock's start   in a table of codes
//	            +  rank from there to the block     in the block's counts
//	            +  rank within the block            by population counts
//
// There are two layouts, which differ in the digit and in what they do with the other symbols.
//
//	         digit    bits for each   the other symbols
//	Table    4 bits   5.3             take a second digit, and a second block to read
//	twoBit   2 bits   2.5             are listed as exceptions, in 24 bits each
//
// With two digits, the last two terms give a place among the second digits, where they are
// taken once more. [layout.BWT] draws a Table's blocks of 128 bytes, and has its backward step
// in plain Go. Its codes add less than 0.4 bits a row to a long text. [layout.TwoBit] draws the other.
//
// A [Sequence] takes any bytes, in whichever layout suits them.
package occ
