package input

import (
	"bytes"
	"slices"
)

// minSequenceRun is the length from which a run of letters is taken for a sequence: words of prose are
// shorter.
const minSequenceRun = 30

// A sniffer guesses whether some lines are a DNA or protein sequence, or prose. A first '>' or '@' does
// not settle that a file is FASTA or FASTQ, since mail, Markdown, patches and batch files start that way
// too.
type sniffer struct {
	// These are totals over the lines. A word is a run without white space, once the digits are removed,
	// and spaces counts the breaks between the words of a line.
	letters, digits, spaces, longestWord int
	// proseLetter is set by a lower-case letter other than a, c, g, t, u and n. punctuation is set by a
	// byte that is neither a digit nor one that residuePrefix accepts.
	proseLetter, punctuation bool
}

// add takes one more line into account.
func (s *sniffer) add(line []byte) {
	rest := slices.DeleteFunc(slices.Clone(line), func(c byte) bool { return '0' <= c && c <= '9' })
	s.digits += len(line) - len(rest)
	words := bytes.Fields(rest)
	s.spaces += max(len(words)-1, 0)
	for _, word := range words {
		s.punctuation = s.punctuation || residuePrefix(word) < len(word)
		s.proseLetter = s.proseLetter || bytes.ContainsAny(word, "bdefhijklmopqrsvwxyz")
		s.letters += len(word)
		s.longestWord = max(s.longestWord, len(word))
	}
}

// likely reports whether the lines look like a sequence. It allows the blocks of ten that sequences are
// often written in, but not the short words of prose. A few digits, such as positions in the margin, are
// allowed only if all else speaks for a sequence.
func (s *sniffer) likely() bool {
	inBlocks := s.spaces*9 <= s.letters
	if s.digits > 0 {
		return !s.punctuation && !s.proseLetter && inBlocks && s.letters >= max(minSequenceRun, 4*s.digits)
	}
	return !s.punctuation && s.letters > 0 && (!s.proseLetter || inBlocks)
}

// certain is like likely, but also requires a run of letters that is too long to be a word.
func (s *sniffer) certain() bool { return s.likely() && s.longestWord >= minSequenceRun }
