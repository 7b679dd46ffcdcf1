package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Project writes the children of the nodes in src to dst, zero child first, and
// returns how many. It drops those shorter than minLen, which must be positive,
// and both children of a node whose ranks are impossible. There must be room for
// two children a node, all of which it may write. The versions in assembly also
// prefetch what l.Next holds for the children.
func Project(l *layout.Level, dst, src []layout.Span, minLen int) int {
	n, zeros := 0, l.Len-l.Ones
	var lines [groupLen / 2][2]rankLines
	for ; len(src) > 0; src = src[min(len(src), len(lines)):] {
		group := src[:min(len(src), len(lines))]
		for i, s := range group {
			lines[i][0], lines[i][1] = fetch(&l.Bits, s.Lo), fetch(&l.Bits, s.Hi)
		}
		for i, s := range group {
			lo, hi := lines[i][0].rank(&l.Bits, s.Lo), lines[i][1].rank(&l.Bits, s.Hi)
			zero := layout.Span{Lo: s.Lo - lo, Hi: s.Hi - hi, Prefix: 2 * s.Prefix}
			if !rising(lo, hi, l.Ones) || !rising(zero.Lo, zero.Hi, zeros) {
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

// ProjectFlanked is Project that also drops the children with two empty flanks.
func ProjectFlanked(l *layout.Level, dst, src []layout.Flanked, minLen int) int {
	n, zeros := 0, l.Len-l.Ones
	var lines [groupLen / 4][4]rankLines
	for ; len(src) > 0; src = src[min(len(src), len(lines)):] {
		group := src[:min(len(src), len(lines))]
		for i := range group {
			s := &group[i]
			lines[i][0], lines[i][1] = fetch(&l.Bits, s.Lo), fetch(&l.Bits, s.InnerLo)
			lines[i][2], lines[i][3] = fetch(&l.Bits, s.InnerHi), fetch(&l.Bits, s.Hi)
		}
		for i := range group {
			s := &group[i]
			lo, innerLo := lines[i][0].rank(&l.Bits, s.Lo), lines[i][1].rank(&l.Bits, s.InnerLo)
			innerHi, hi := lines[i][2].rank(&l.Bits, s.InnerHi), lines[i][3].rank(&l.Bits, s.Hi)
			zero := &dst[n]
			zero.Lo, zero.InnerLo, zero.InnerHi, zero.Hi, zero.Prefix = s.Lo-lo, s.InnerLo-innerLo, s.InnerHi-innerHi, s.Hi-hi, 2*s.Prefix
			if !rising(lo, innerLo, innerHi) || !rising(innerHi, hi, l.Ones) ||
				!rising(zero.Lo, zero.InnerLo, zero.InnerHi) || !rising(zero.InnerHi, zero.Hi, zeros) {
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

// rising reports whether 0 <= a <= b <= c, given that c is not negative.
func rising(a, b, c int) bool { return uint(a) <= uint(b) && uint(b) <= uint(c) }

// atLeast returns 1 if length >= minLen, and otherwise 0.
func atLeast(length, minLen int) int { return 1 + negative(length-minLen) }
