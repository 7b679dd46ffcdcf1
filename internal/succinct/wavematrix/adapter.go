package wavematrix

import (
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/succinct"
)

// An adapter makes a Level of a vector that has no projection kernels. It ranks the ends of
// all the intervals of a projection in one batch, in order, so that their cache misses
// overlap and neighbours share work.
type adapter struct {
	succinct.BitVector
	kind Kind
}

func (l *adapter) Kind() Kind { return l.kind }

func (l *adapter) Get(i int) bool {
	bit, _ := l.GetRank1(i)
	return bit
}

func (l *adapter) Rank1(i int) int {
	_, rank := l.GetRank1(i)
	return rank
}

func (l *adapter) Select1(k int) int { return l.Select(bitword.One, k) }

func (l *adapter) Select0(k int) int { return l.Select(bitword.Zero, k) }

// scratchAtEnd views the end of nodes as n integers. A projection keeps its ranks at the end
// of dst, which saves allocating. That is safe because the children of a node take more room
// than its ranks: written from the front, they only overwrite ranks that have been read.
func scratchAtEnd[T layout.Span | layout.Flanked](nodes []T, n int) []int {
	perNode := int(unsafe.Sizeof(nodes[0]) / unsafe.Sizeof(n))
	all := unsafe.Slice((*int)(unsafe.Pointer(unsafe.SliceData(nodes))), perNode*len(nodes))
	return all[len(all)-n:]
}

// possible reports whether length bits can hold so many ones. A node with impossible ranks
// loses both children, so that even on a damaged level they are never longer than it.
func possible(ones, length int) bool { return uint(ones) <= uint(length) }

func (l *adapter) Project(dst, src []layout.Span, minLen int) int {
	ranks := scratchAtEnd(dst[:2*len(src)], 2*len(src))
	for j, s := range src {
		ranks[2*j], ranks[2*j+1] = s.Lo, s.Hi
	}
	l.RankBatch(bitword.One, ranks, ranks)
	n, ones, zeros := 0, l.Ones(), l.Len()-l.Ones()
	keep := func(c layout.Span) {
		dst[n] = c
		if c.Hi-c.Lo >= minLen {
			n++
		}
	}
	for j, s := range src {
		lo, hi := ranks[2*j], ranks[2*j+1]
		if !possible(hi-lo, s.Hi-s.Lo) || hi > ones || s.Hi-hi > zeros {
			continue
		}
		keep(layout.Span{Lo: s.Lo - lo, Hi: s.Hi - hi, Prefix: 2 * s.Prefix})
		keep(layout.Span{Lo: zeros + lo, Hi: zeros + hi, Prefix: 2*s.Prefix + 1})
	}
	return n
}

func (l *adapter) ProjectFlanked(dst, src []layout.Flanked, minLen int) int {
	ranks := scratchAtEnd(dst[:2*len(src)], 4*len(src))
	for j, s := range src {
		*(*[4]int)(ranks[4*j:]) = [4]int{s.Lo, s.InnerLo, s.InnerHi, s.Hi}
	}
	l.RankBatch(bitword.One, ranks, ranks)
	n, ones, zeros := 0, l.Ones(), l.Len()-l.Ones()
	keep := func(c layout.Flanked) {
		dst[n] = c
		if c.Hi-c.Lo >= max(minLen, c.InnerHi-c.InnerLo+1) {
			n++
		}
	}
	for j, s := range src {
		r := [4]int(ranks[4*j:])
		if !possible(r[1]-r[0], s.InnerLo-s.Lo) || !possible(r[2]-r[1], s.InnerHi-s.InnerLo) || !possible(r[3]-r[2], s.Hi-s.InnerHi) ||
			r[3] > ones || s.Hi-r[3] > zeros {
			continue
		}
		keep(layout.Flanked{Lo: s.Lo - r[0], InnerLo: s.InnerLo - r[1], InnerHi: s.InnerHi - r[2], Hi: s.Hi - r[3], Prefix: 2 * s.Prefix})
		keep(layout.Flanked{Lo: zeros + r[0], InnerLo: zeros + r[1], InnerHi: zeros + r[2], Hi: zeros + r[3], Prefix: 2*s.Prefix + 1})
	}
	return n
}
