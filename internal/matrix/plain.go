package matrix

import (
	"github.com/wavetop/wavetop/fallback"
	"github.com/wavetop/wavetop/internal/bitvec"
	"github.com/wavetop/wavetop/internal/codec"
	"github.com/wavetop/wavetop/internal/layout"
)

// plain is an uncompressed level.
type plain struct {
	*bitvec.Vector
	layout layout.Level
}

// Plain makes uncompressed levels whose Select is a binary search.
func Plain(_ int, words []uint64, n int) (Level, error) {
	return newPlain(bitvec.New(words, n)), nil
}

// PlainWithSelect makes uncompressed levels with samples for Select.
func PlainWithSelect(_ int, words []uint64, n int) (Level, error) {
	v := bitvec.New(words, n)
	v.SampleForSelect()
	return newPlain(v), nil
}

func decodePlain(r *codec.Reader) Level { return newPlain(bitvec.Decode(r)) }

func newPlain(v *bitvec.Vector) *plain {
	return &plain{v, layout.Level{Bits: *v.Layout(), Next: v.Layout()}}
}

// linkPlain tells each plain level what to prefetch.
func linkPlain(levels []Level) {
	var above *plain
	for _, l := range levels {
		p, _ := l.(*plain)
		if above != nil && p != nil {
			above.layout.Next = &p.layout.Bits
		}
		above = p
	}
}

func (*plain) Kind() Kind { return KindPlain }

func (p *plain) Project(dst, src []layout.Span, minLen int) int {
	return fallback.Project(&p.layout, dst, src, minLen)
}

func (p *plain) ProjectFlanked(dst, src []layout.Flanked, minLen int) int {
	return fallback.ProjectFlanked(&p.layout, dst, src, minLen)
}
