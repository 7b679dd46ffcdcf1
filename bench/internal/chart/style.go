package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Style tells a series from the others by shape, fill and dashes as well as by colour.
type Style struct {
	Color  color.Color
	Shape  Shape
	Hollow bool // the marker is an outline, and the line is dashed
}

// Colours that stay apart with the common kinds of colour blindness.
var (
	Blue   = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	Sky    = color.RGBA{0x3c, 0xa5, 0xe0, 0xff}
	Green  = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	Orange = color.RGBA{0xe6, 0x9f, 0x00, 0xff}
	Red    = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	Pink   = color.RGBA{0xcc, 0x79, 0xa7, 0xff}
	Black  = color.RGBA{0x00, 0x00, 0x00, 0xff}
)

// A Shape is a marker: a polygon whose corners are evenly spaced around a circle.
type Shape struct {
	corners  int
	rotation float64 // anticlockwise from upright, in units of the angle between two corners
	radius   float64
	inset    float64 // the share of the radius by which every second corner is pulled in, to make a star
}

// The shapes. The stars are larger than the others.
var (
	Circle       = Shape{corners: 12, radius: 2.7}
	Square       = Shape{corners: 4, rotation: 0.5, radius: 3.4}
	Diamond      = Shape{corners: 4, radius: 3.6}
	TriangleUp   = Shape{corners: 3, radius: 3.8}
	TriangleDown = Shape{corners: 3, rotation: 0.5, radius: 3.8}
	TriangleLeft = Shape{corners: 3, rotation: 0.25 * 3, radius: 3.8}
	Star3        = Shape{corners: 6, radius: 7, inset: 0.72}
	Star4        = Shape{corners: 8, radius: 7, inset: 0.65}
	Star5        = Shape{corners: 10, radius: 6.5, inset: 0.57}
	Cross        = Shape{corners: 8, rotation: 1, radius: 7, inset: 0.75}
)

func (s Style) line() draw.LineStyle {
	line := draw.LineStyle{Color: s.Color, Width: 0.9}
	if s.Hollow {
		line.Dashes = []vg.Length{3, 2}
	}
	return line
}

func (s Style) glyph() draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.Color, Radius: vg.Length(s.Shape.radius), Shape: s}
}

// DrawGlyph draws the marker.
func (s Style) DrawGlyph(c *draw.Canvas, _ draw.GlyphStyle, at vg.Point) {
	var path vg.Path
	for i := range s.Shape.corners {
		radius := s.Shape.radius * (1 - s.Shape.inset*float64(i%2))
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + s.Shape.rotation) / float64(s.Shape.corners))
		if corner := at.Add(vg.Point{X: vg.Length(-radius * sin), Y: vg.Length(radius * cos)}); i == 0 {
			path.Move(corner)
		} else {
			path.Line(corner)
		}
	}
	path.Close()
	if s.Hollow {
		c.SetLineStyle(draw.LineStyle{Color: s.Color, Width: 0.9})
		c.Stroke(path)
	} else {
		c.Fill(path)
	}
}
