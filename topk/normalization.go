package topk

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/wavetop/wavetop/internal/text/normal"
)

// Normalization is a set of rewrites, joined by |. They take linear time, and never
// change bytes that are not valid UTF-8. They follow Unicode 15 with every Go toolchain, so they leave
// later characters as they are. Sizes and offsets refer to the rewritten text.
type Normalization uint32

// The rewrites.
const (
	// ComposeAccents makes composed and decomposed accents alike (Unicode NFC).
	// An accented letter still differs from the plain one.
	ComposeAccents = Normalization(normal.Accents)
	// FoldCase makes upper and lower case alike (Unicode case folding).
	FoldCase = Normalization(normal.FoldCase)
	// UnifyLineEnds turns CRLF and CR into LF.
	UnifyLineEnds = Normalization(normal.LineEnds)
	// CleanSequence puts ASCII letters in upper case and drops ASCII white space.
	CleanSequence = Normalization(normal.Sequence)
	// FoldWidth makes full-width and half-width forms alike, as in Ａ and A, or ｶﾞ and ガ.
	// It composes accents too.
	FoldWidth = Normalization(normal.Width)
)

// rewriteNames has the name of each bit.
var rewriteNames = enum[int]{"normalization", []string{"accents", "case", "line-ends", "sequence", "width"}}

const noRewrites = "none"

// String lists the rewrites, as in "accents+case", or is "none".
func (n Normalization) String() string {
	var list []string
	for bit, name := range rewriteNames.byValue {
		if n>>bit&1 != 0 {
			list = append(list, name)
		}
	}
	return cmp.Or(strings.Join(list, "+"), noRewrites)
}

// MarshalText returns what String does, or an error for a flag that has no name.
func (n Normalization) MarshalText() ([]byte, error) {
	if err := n.check(); err != nil {
		return nil, err
	}
	return []byte(n.String()), nil
}

// UnmarshalText accepts what String returns, in any order and letter case.
func (n *Normalization) UnmarshalText(text []byte) error {
	var all Normalization
	if !strings.EqualFold(string(text), noRewrites) {
		for name := range bytes.SplitSeq(text, []byte("+")) {
			var bit int
			if err := rewriteNames.parse(&bit, name); err != nil {
				return err
			}
			all |= 1 << bit
		}
	}
	*n = all
	return nil
}

func (n Normalization) check() error {
	if n&^Normalization(normal.All) != 0 {
		return fmt.Errorf("normalization %#x has unknown flags", uint32(n))
	}
	return nil
}

func (n Normalization) needsUnicode() bool { return n&(ComposeAccents|FoldCase|FoldWidth) != 0 }

func (n Normalization) append(dst, text []byte) []byte { return normal.Rules(n).Append(dst, text) }
