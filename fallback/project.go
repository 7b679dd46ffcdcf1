package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Project takes nodes of a wavelet matrix one level down. It writes the two children of
// each node in src to dst, the zero child first, and returns how many it has kept. On a
// level of bits 01101, the node [1, 4) has the children [1, 2) and [2, 4).
//
// It drops a child shorter than minLen, which must be positive, and both children of a
// node whose ranks are impossible, as on a damaged level. dst must have room for two
// children a node, and all of that may be overwritten. The versions in assembly also
// prefetch what l.Next holds for the children.
func Project(l *layout.Level, dst, src []layout.Span, minLen int) int {
	n, zeros := 0, l.Len-l.Ones
	var loaded [groupLen / 2][2]rankLoads
	for ; len(src) > 0; src = src[min(len(src), len(loaded)):] {
		group := src[:min(len(src), len(loaded))]
		for i, s := range group {
			loaded[i][0], loaded[i][1] = loadForRank(&l.Bits, s.Lo), loadForRank(&l.Bits, s.Hi)
		}
		for i, s := range group {
			lo, hi := loaded[i][0].rank(&l.Bits, s.Lo), loaded[i][1].rank(&l.Bits, s.Hi)
			zero := layout.Span{Lo: s.Lo - lo, Hi: s.Hi - hi, Prefix: 2 * s.Prefix}
			if !sorted(lo, hi, l.Ones) || !sorted(zero.Lo, zero.Hi, zeros) {
				continue
			}
			dst[n] = zero
			n += atLeast(zero.Hi-zero.Lo, minLen)
			dst[n] = layout.Span{Lo: zeros + lo, Hi: zeros + hi, Prefix: 2*s.Prefix + 1}
			n += atLeast(hi-lo, minLen)
		}
	}
	return n
}

// ProjectFlanked is Project for nodes with flanks. It also drops a child whose flanks are both empty.
func ProjectFlanked(l *layout.Level, dst, src []layout.Flanked, minLen int) int {
	n, zeros := 0, l.Len-l.Ones
	var loaded [groupLen / 4][4]rankLoads
	for ; len(src) > 0; src = src[min(len(src), len(loaded)):] {
		group := src[:min(len(src), len(loaded))]
		for i := range group {
			s := &group[i]
			loaded[i][0], loaded[i][1] = loadForRank(&l.Bits, s.Lo), loadForRank(&l.Bits, s.InnerLo)
			loaded[i][2], loaded[i][3] = loadForRank(&l.Bits, s.InnerHi), loadForRank(&l.Bits, s.Hi)
		}
		for i := range group {
			s := &group[i]
			lo, innerLo := loaded[i][0].rank(&l.Bits, s.Lo), loaded[i][1].rank(&l.Bits, s.InnerLo)
			innerHi, hi := loaded[i][2].rank(&l.Bits, s.InnerHi), loaded[i][3].rank(&l.Bits, s.Hi)
			zero := &dst[n]
			zero.Lo, zero.InnerLo, zero.InnerHi, zero.Hi, zero.Prefix = s.Lo-lo, s.InnerLo-innerLo, s.InnerHi-innerHi, s.Hi-hi, 2*s.Prefix
			if !sorted(lo, innerLo, innerHi) || !sorted(innerHi, hi, l.Ones) ||
				!sorted(zero.Lo, zero.InnerLo, zero.InnerHi) || !sorted(zero.InnerHi, zero.Hi, zeros) {
				continue
			}
			n += atLeast(zero.Hi-zero.Lo, max(minLen, zero.InnerHi-zero.InnerLo+1))
			one := &dst[n]
			one.Lo, one.InnerLo, one.InnerHi, one.Hi, one.Prefix = zeros+lo, zeros+innerLo, zeros+innerHi, zeros+hi, 2*s.Prefix+1
			n += atLeast(hi-lo, max(minLen, innerHi-innerLo+1))
		}
	}
	return n
}

// sorted reports whether 0 <= a <= b <= c, given that c is not negative.
func sorted(a, b, c int) bool { return uint(a) <= uint(b) && uint(b) <= uint(c) }

// atLeast returns 1 if x >= least, and otherwise 0, without a branch.
func atLeast(x, least int) int { return 1 + signMask(x-least) }
