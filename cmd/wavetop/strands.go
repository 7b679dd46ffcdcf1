package main

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/wavetop/wavetop/internal/text/normal"
)

// The IUPAC codes of nucleotides, each above its complement. A gap and white space, which the
// normalization of sequences drops, are their own.
const (
	bases       = "ACGTURYKMBVDHSWN" + "acgturykmbvdhswn" + "- \t\r\n"
	complements = "TGCAAYRMKVBHDSWN" + "tgcaayrmkvbhdswn" + "- \t\r\n"
)

// checkStrand returns an error unless a pattern has a reverse complement.
func checkStrand(text []byte) error {
	if at := bytes.IndexFunc(text, func(c rune) bool { return !strings.ContainsRune(bases, c) }); at >= 0 {
		_, size := utf8.DecodeRune(text[at:])
		return fmt.Errorf("--both-strands: %.60q has no complement, since %q is not the code of a nucleotide", text, text[at:at+size])
	}
	if bytes.ContainsAny(text, "Tt") && bytes.ContainsAny(text, "Uu") {
		return fmt.Errorf("--both-strands: %.60q has no complement, since it has both T, as DNA does, and U, as RNA does", text)
	}
	return nil
}

// reverseComplement returns that of a checked pattern, in the same letter case.
func reverseComplement(text []byte, rna bool) []byte {
	other := make([]byte, len(text))
	for i, base := range text {
		complement := complements[strings.IndexByte(bases, base)]
		if rna && (complement == 'T' || complement == 't') {
			complement += 'U' - 'T'
		}
		other[len(text)-1-i] = complement
	}
	return other
}

// otherStrand returns the reverse complement of a checked pattern, unless it is the pattern again. One with
// neither T nor U may be DNA or RNA. The documents decide, and if they have both letters it has two.
func (c *collection) otherStrand(text []byte) (others [][]byte) {
	dna, rna := bytes.ContainsAny(text, "Tt"), bytes.ContainsAny(text, "Uu")
	if !dna && !rna {
		rna = bytes.ContainsAny(text, "Aa") && (c.holds("U") || c.holds("u"))
		dna = !rna || c.holds("T") || c.holds("t")
	}
	rules := normal.Rules(c.rules)
	add := func(other []byte) {
		if !bytes.Equal(rules.Append(nil, other), rules.Append(nil, text)) {
			others = append(others, other)
		}
	}
	if dna {
		add(reverseComplement(text, false))
	}
	if rna {
		add(reverseComplement(text, true))
	}
	return others
}
