package main

import (
	"strconv"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/topk"
)

// appendPlain appends the fields [PATTERN] SCORE NAME [SNIPPET...], separated by tabs.
func (q *query) appendPlain(dst []byte, r hitRow) []byte {
	if q.file != "" {
		dst = append(escape.AppendField(dst, r.asked[0].typed), '\t')
	}
	dst = escape.AppendField(append(q.appendScore(dst, r.Score, -1), '\t'), r.name)
	for _, snippets := range r.snippets {
		for _, s := range snippets {
			dst = escape.AppendField(append(dst, '\t'), s.before+s.match+s.after)
		}
	}
	return dst
}

// appendScore appends a sum as a whole number, and another score with so many decimals: for -1, all that it has.
func (q *query) appendScore(dst []byte, score float64, decimals int) []byte {
	if q.score == topk.ScoreSum {
		return strconv.AppendInt(dst, int64(score), 10)
	}
	return strconv.AppendFloat(dst, score, 'f', decimals, 64)
}

// appendJSON appends a hit as an object. With -e, what it says about each pattern is in an object of its own.
func (q *query) appendJSON(dst []byte, r hitRow) []byte {
	several := len(q.several) > 0
	if dst = append(dst, '{'); !several {
		dst = append(escape.AppendMember(dst, "pattern", r.asked[0].typed), ',')
	}
	dst = strconv.AppendInt(append(dst, `"doc":`...), int64(r.Doc), 10)
	if dst = escape.AppendMember(append(dst, ','), "name", r.name); !several {
		dst = strconv.AppendInt(append(dst, `,"freq":`...), int64(r.Freqs[0]), 10)
	}
	if several || q.score != topk.ScoreSum {
		dst = q.appendScore(append(dst, `,"score":`...), r.Score, -1)
	}
	if r.file != "" {
		dst = escape.AppendMember(append(dst, ','), "file", r.file)
	}
	if !several {
		return append(r.appendSnippetsJSON(dst, 0), '}')
	}
	dst = append(dst, `,"patterns":[`...)
	for i, p := range r.asked {
		dst = escape.AppendMember(append(dst, '{'), "pattern", p.typed)
		dst = strconv.AppendInt(append(dst, `,"freq":`...), int64(r.Freqs[i]), 10)
		dst = append(r.appendSnippetsJSON(dst, i), "},"...)
	}
	return append(dst[:len(dst)-1], "]}"...)
}

// appendSnippetsJSON appends the snippets of a pattern as a member, if it has any.
func (r hitRow) appendSnippetsJSON(dst []byte, pattern int) []byte {
	if r.snippets == nil || len(r.snippets[pattern]) == 0 {
		return dst
	}
	dst = append(dst, `,"snippets":[`...)
	for _, s := range r.snippets[pattern] {
		dst = strconv.AppendInt(append(dst, `{"offset":`...), int64(s.offset), 10)
		dst = strconv.AppendInt(append(dst, `,"line":`...), int64(s.line), 10)
		dst = escape.AppendMember(append(dst, ','), "before", s.before)
		dst = escape.AppendMember(append(dst, ','), "match", s.match)
		dst = escape.AppendMember(append(dst, ','), "after", s.after)
		dst = append(dst, "},"...)
	}
	return append(dst[:len(dst)-1], ']')
}
