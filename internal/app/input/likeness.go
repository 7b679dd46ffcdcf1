package input

import (
	"bytes"
	"slices"
)

// No language has words of so many letters.
const longerThanWords = 30

// A likeness weighs whether some lines are a sequence or prose.
type likeness struct {
	letters, digits, gaps, longestWord int
	// wordy is set by a small letter that is no nucleotide, and other by what is neither letter nor digit.
	wordy, other bool
}

func (l *likeness) add(line []byte) {
	rest := slices.DeleteFunc(slices.Clone(line), func(c byte) bool { return '0' <= c && c <= '9' })
	l.digits += len(line) - len(rest)
	words := bytes.Fields(rest)
	l.gaps += max(len(words)-1, 0)
	for _, word := range words {
		l.other = l.other || letters(word) < len(word)
		l.wordy = l.wordy || bytes.ContainsAny(word, "bdefhijklmopqrsvwxyz")
		l.letters += len(word)
		l.longestWord = max(l.longestWord, len(word))
	}
}

// passes allows the blocks of ten that sequences are often written in, but not the short words of prose.
// A few digits, such as positions in the margin, are allowed only if all else speaks for a sequence.
func (l *likeness) passes() bool {
	inBlocks := l.gaps*9 <= l.letters
	if l.digits > 0 {
		return !l.other && !l.wordy && inBlocks && l.letters >= max(longerThanWords, 4*l.digits)
	}
	return !l.other && l.letters > 0 && (!l.wordy || inBlocks)
}

// certain also asks for a word longer than a language has.
func (l *likeness) certain() bool { return l.passes() && l.longestWord >= longerThanWords }
