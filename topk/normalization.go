package topk

import (
	"cmp"
	"strings"

	"github.com/wavetop/wavetop/internal/normal"
)

// Normalization is a set of rewrites, joined by |. They take linear time, and never
// change bytes that are not valid UTF-8. Sizes and offsets refer to the rewritten text.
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
)

// String lists the rewrites, as in "accents+case", or is "none".
func (n Normalization) String() string {
	var list []string
	for bit, name := range [...]string{"accents", "case", "line-ends", "sequence"} {
		if n>>bit&1 != 0 {
			list = append(list, name)
		}
	}
	return cmp.Or(strings.Join(list, "+"), "none")
}

func (n Normalization) append(dst, text []byte) []byte { return normal.Rules(n).Append(dst, text) }
