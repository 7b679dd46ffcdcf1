package multi

import "math"

// A Score is a way to add up the terms of a document.
type Score int

// The scores.
const (
	Sum Score = iota
	TFIDF
	BM25
)

// Scores must be the same to the last bit on every architecture, or ties would fall differently. Go
// may fuse a product and a sum into one instruction that rounds once, unless the product is converted
// first. So each product that is added to something has a float64 around it.

// A scorer has what a Score needs to know about the whole collection.
type scorer struct {
	score                 Score
	documents, meanLength float64
}

// weight returns the factor of a term that so many documents hold: at least one.
func (s *scorer) weight(documents int) float64 {
	df := min(float64(documents), s.documents) // no more, unless the index is damaged
	if s.score == TFIDF {
		return ln(s.documents / df)
	}
	return ln(1+(s.documents-df+0.5)/(df+0.5)) * 2.2
}

// saturation returns the frequency at which a term has half its weight in a document of that
// length. Only BM25 uses it.
func (s *scorer) saturation(length int) float64 {
	return float64(1.2 * (0.25 + 0.75*float64(length)/s.meanLength))
}

func (s *scorer) saturationOf(p *Part, doc uint32) float64 {
	if s.score != BM25 {
		return 0
	}
	return s.saturation(p.DocumentSize(int(doc)))
}

// points returns what a term adds to the score of a document. It grows with freq.
func (s *scorer) points(weight float64, freq uint32, saturation float64) float64 {
	points := float64(weight * float64(freq))
	if s.score == BM25 {
		points /= float64(freq) + saturation
	}
	return points
}

// ln returns the natural logarithm of a positive x, to within a unit in the last place. The result
// of math.Log depends on the architecture.
func ln(x float64) float64 {
	m, exponent := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, exponent = 2*m, exponent-1
	}
	// With f = m-1 and s = f/(2+f), ln m = 2 artanh s = 2s + s×tail. And 2s = f - s×f, in which f is exact.
	f := m - 1
	s := f / (2 + f)
	square, tail := float64(s*s), 0.0
	for _, c := range [...]float64{2. / 23, 2. / 21, 2. / 19, 2. / 17, 2. / 15, 2. / 13, 2. / 11, 2. / 9, 2. / 7, 2. / 5, 2. / 3} {
		tail = float64((tail + c) * square)
	}
	const ln2High = 0x1.62e42feep-1 // short enough that its product with an exponent is exact
	e := float64(exponent)
	return float64(e*ln2High) + (f - (float64(s*(f-tail)) - float64(e*(math.Ln2-ln2High))))
}
