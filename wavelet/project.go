package wavelet

import (
	"fmt"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// A Span is the part of a range of the sequence that falls in one node of the
// tree. A descent starts at level 0 with Span{Lo: lo, Hi: hi}. At level d, a span
// stands for the Hi-Lo values of that range whose top d bits, out of Depth, are
// Prefix. So at level Depth, the value uint32(Prefix) occurs Hi-Lo times.
type Span struct {
	Lo, Hi int // positions in the level
	Prefix int // the node: the top bits that its values share
}

// Project appends to dst the children, at level+1, of the spans at level, and
// returns the longer slice. It leaves out empty children and those of fewer than
// minLen values. Spans in order of Prefix give children in that order.
//
// One call overlaps the cache misses of all its spans and prefetches for the next
// call, so descend a whole level at a time. Project allocates nothing if dst has
// room for twice as many more spans as it is given; it may write to all of that
// room, which must not overlap spans. It panics unless 0 <= level < Depth and
// every span has 0 <= Lo <= Hi <= Len.
//
// A wide tree gives the same prefixes and lengths, at other positions, and is several times
// slower at it, since it has to take its levels apart. Below level 0, give it only spans
// that it returned.
func (t *Tree) Project(dst, spans []Span, level, minLen int) []Span {
	if level < 0 || level >= t.Depth() {
		panic(fmt.Sprintf("wavelet: level %d is out of range with depth %d", level, t.Depth()))
	}
	for _, s := range spans {
		checkRange(s.Lo, s.Hi, t.Len())
	}
	if t.wide != nil {
		return recast[Span](t.wide.AppendBinaryChildren(recast[layout.Span](dst), recast[layout.Span](spans), level, max(minLen, 1)))
	}
	return t.appendChildren(dst, spans, level, max(minLen, 1))
}

// levels returns the number of levels that t stores.
func (t *Tree) levels() int {
	if t.wide != nil {
		return len(t.wide.Levels)
	}
	return len(t.matrix.Levels)
}

// appendChildren is Project from one stored level to the next, for a positive minLen.
// In a wide tree, a span has up to 16 children.
func (t *Tree) appendChildren(dst, spans []Span, level, minLen int) []Span {
	children, parents := recast[layout.Span](dst), recast[layout.Span](spans)
	if t.wide != nil {
		return recast[Span](t.wide.AppendChildren(children, parents, level, minLen))
	}
	return recast[Span](wavematrix.AppendChildren(children, t.matrix.Levels[level], parents, minLen))
}

// spanFields is met by Span and layout.Span only while their fields are the same, which
// makes recast safe.
type spanFields interface {
	~struct{ Lo, Hi, Prefix int }
}

// recast converts between the public span and the kernels' own, without a copy.
func recast[To, From spanFields](s []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), cap(s))[:len(s)]
}
