package wavematrix

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// plain is an uncompressed level, the only kind that has projection kernels.
type plain struct {
	*bitvec.Vector
	layout layout.Level // the same bits as the kernels read them, linked to the next level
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
	return &plain{v, layout.Level{Bits: v.Bits}}
}

// linkPlain links each plain level to the next, if that is plain too, so that a projection can
// prefetch where its children will be ranked. It returns the levels' bits if all are plain.
func linkPlain(levels []Level) (all []*layout.Bits) {
	var above *plain
	for _, l := range levels {
		p, _ := l.(*plain)
		if above != nil && p != nil {
			above.layout.Next = &p.layout.Bits
		}
		if above = p; p != nil {
			all = append(all, &p.layout.Bits)
		}
	}
	if len(all) < len(levels) {
		return nil
	}
	return all
}

func (*plain) Kind() Kind { return KindPlain }

// nodesPerCall keeps a kernel call short when every node misses the cache.
const nodesPerCall = 256

func (p *plain) Project(dst, src []layout.Span, minLen int) int {
	n := 0
	for ; len(src) > nodesPerCall; src = src[nodesPerCall:] {
		n += kernel.Project(&p.layout, dst[n:n+2*nodesPerCall], src[:nodesPerCall], minLen)
	}
	return n + kernel.Project(&p.layout, dst[n:n+2*len(src)], src, minLen)
}

func (p *plain) ProjectFlanked(dst, src []layout.Flanked, minLen int) int {
	n := 0
	for ; len(src) > nodesPerCall; src = src[nodesPerCall:] {
		n += kernel.ProjectFlanked(&p.layout, dst[n:n+2*nodesPerCall], src[:nodesPerCall], minLen)
	}
	return n + kernel.ProjectFlanked(&p.layout, dst[n:n+2*len(src)], src, minLen)
}
