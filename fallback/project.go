package fallback

import "github.com/wavetop/wavetop/internal/layout"

// Project writes the children of the nodes in src to dst, zero child first, and
// returns how many. It drops those shorter than minLen, which must be positive.
// Positions must be in order and from 0 to l.Len, and dst twice as long as src.
func Project(l *layout.Level, dst, src []layout.Span, minLen int) int {
	n, zeros := 0, l.Len-l.Ones
	keep := func(c layout.Span) {
		if 0 <= c.Lo && c.Lo <= c.Hi && c.Hi <= l.Len && c.Hi-c.Lo >= minLen {
			dst[n] = c
			n++
		}
	}
	for _, s := range src {
		lo, hi := Rank1(&l.Bits, s.Lo), Rank1(&l.Bits, s.Hi)
		keep(layout.Span{Lo: s.Lo - lo, Hi: s.Hi - hi, Prefix: 2 * s.Prefix})
		keep(layout.Span{Lo: zeros + lo, Hi: zeros + hi, Prefix: 2*s.Prefix + 1})
	}
	return n
}

// ProjectFlanked is Project that also drops the children with two empty flanks.
func ProjectFlanked(l *layout.Level, dst, src []layout.Flanked, minLen int) int {
	n, zeros := 0, l.Len-l.Ones
	keep := func(c layout.Flanked) {
		ordered := 0 <= c.Lo && c.Lo <= c.InnerLo && c.InnerLo <= c.InnerHi && c.InnerHi <= c.Hi && c.Hi <= l.Len
		if ordered && c.Hi-c.Lo >= minLen && c.Hi-c.Lo > c.InnerHi-c.InnerLo {
			dst[n] = c
			n++
		}
	}
	for _, s := range src {
		lo, innerLo := Rank1(&l.Bits, s.Lo), Rank1(&l.Bits, s.InnerLo)
		innerHi, hi := Rank1(&l.Bits, s.InnerHi), Rank1(&l.Bits, s.Hi)
		keep(layout.Flanked{Lo: s.Lo - lo, InnerLo: s.InnerLo - innerLo, InnerHi: s.InnerHi - innerHi, Hi: s.Hi - hi, Prefix: 2 * s.Prefix})
		keep(layout.Flanked{Lo: zeros + lo, InnerLo: zeros + innerLo, InnerHi: zeros + innerHi, Hi: zeros + hi, Prefix: 2*s.Prefix + 1})
	}
	return n
}
