// Package chart draws grids of space against time as SVG.
package chart

import (
	"bytes"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A Series is points that a line joins, in order. Their times must be positive.
type Series struct {
	Label string
	Style
	Points plotter.XYs
}

// A Panel is one plot.
type Panel struct {
	Title  string
	Series []Series
}

// A Figure is rows of panels, with one legend above them and notes below.
type Figure struct {
	Rows               [][]Panel
	Notes              []string
	Width, PanelHeight vg.Length
	LegendColumns      int
}

const (
	margin     vg.Length = 6
	legendLine vg.Length = 15
	noteLine   vg.Length = 11
)

func sans(size vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

// SVG draws the figure on white, which also shows on a dark page.
func (f Figure) SVG() []byte {
	legend := f.legend()
	above := legendLine*vg.Length((len(legend)+f.LegendColumns-1)/f.LegendColumns) + 2*margin
	below := noteLine*vg.Length(len(f.Notes)) + margin
	height := above + f.PanelHeight*vg.Length(len(f.Rows)) + below
	svg := vgsvg.New(f.Width, height)
	page := draw.New(svg)
	page.SetColor(color.White)
	page.Fill(page.Path())

	for i, s := range legend {
		column, row := vg.Length(i%f.LegendColumns), vg.Length(i/f.LegendColumns)
		s.drawKey(page, vg.Point{X: 3*margin + column*(f.Width-4*margin)/vg.Length(f.LegendColumns), Y: height - margin - legendLine*(row+0.5)})
	}
	for y, row := range f.Rows {
		tiles := draw.Tiles{Rows: len(f.Rows), Cols: len(row), PadX: 2 * margin, PadTop: above, PadBottom: below + margin, PadY: 2 * margin, PadLeft: margin, PadRight: 2 * margin}
		for x, panel := range row {
			panel.draw(tiles.At(page, x, y))
		}
	}
	small := sans(8)
	small.Color = color.Gray{0x44}
	for i, note := range f.Notes {
		page.FillText(small, vg.Point{X: margin, Y: below - noteLine*vg.Length(i+1)}, elide(small, note, f.Width-2*margin))
	}

	var out bytes.Buffer
	_, _ = svg.WriteTo(&out) // a buffer cannot fail
	// The library names one font, and a browser without it would fall back on a serif.
	return bytes.ReplaceAll(out.Bytes(), []byte(`"font-family:Liberation Sans;`), []byte(`"font-family:Liberation Sans,Arial,sans-serif;`))
}

// legend returns a series of each label that has any points.
func (f Figure) legend() (list []Series) {
	seen := map[string]bool{}
	for _, row := range f.Rows {
		for _, panel := range row {
			for _, s := range panel.Series {
				if len(s.Points) > 0 && !seen[s.Label] {
					list, seen[s.Label] = append(list, s), true
				}
			}
		}
	}
	return list
}

// drawKey draws the series' entry in the legend.
func (s Series) drawKey(c draw.Canvas, at vg.Point) {
	const length = 24
	if len(s.Points) > 1 {
		c.StrokeLine2(s.line(), at.X, at.Y, at.X+length, at.Y)
	}
	c.DrawGlyph(s.glyph(), at.Add(vg.Point{X: length / 2}))
	label := sans(10)
	label.YAlign = text.YCenter
	c.FillText(label, at.Add(vg.Point{X: length + 4, Y: 1}), s.Label)
}

// elide drops the middle of a text that is wider than width.
func elide(style text.Style, whole string, width vg.Length) string {
	runes, short := []rune(whole), whole
	for kept := min(len(runes)/2, int(width)); kept > 0 && style.Width(short) > width; kept-- {
		short = string(runes[:kept-1]) + "…" + string(runes[len(runes)-kept:])
	}
	return short
}

func (p Panel) draw(c draw.Canvas) {
	plt := plot.New()
	plt.Title.TextStyle.Font = sans(11).Font
	plt.Title.Text, plt.Title.Padding = elide(plt.Title.TextStyle, p.Title, 0.8*c.Size().X), 3
	plt.X.Label.Text = "bits a character"
	for _, axis := range []*plot.Axis{&plt.X, &plt.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Padding = sans(10).Font, sans(9).Font, 0
		axis.Tick.Length = 5
	}
	plt.Y.Scale, plt.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
	plt.X.Tick.Marker = plot.TickerFunc(roundTicks)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{0xdd}, color.Gray{0xdd}
	plt.Add(grid)
	for _, s := range p.Series {
		if len(s.Points) > 0 {
			plt.Add(&plotter.Line{XYs: s.Points, LineStyle: s.line()}, &plotter.Scatter{XYs: s.Points, GlyphStyle: s.glyph()})
		}
	}
	if plt.X.Min > plt.X.Max { // no points
		plt.X.Min, plt.X.Max, plt.Y.Min, plt.Y.Max = 1, 2, 1, 10
	}
	spare := max((plt.X.Max-plt.X.Min)/25, plt.X.Max/100)
	plt.X.Min, plt.X.Max = plt.X.Min-spare, plt.X.Max+spare
	spare = max(1.3, math.Sqrt(10*plt.Y.Min/plt.Y.Max)) // at least a decade, so that one is labelled
	plt.Y.Min, plt.Y.Max = plt.Y.Min/spare, plt.Y.Max*spare
	// The library misplaces the room for the label of a logarithmic axis.
	label := sans(10)
	label.Rotation, label.XAlign, label.YAlign = math.Pi/2, text.XCenter, text.YTop
	c.FillText(label, vg.Point{X: c.Min.X, Y: c.Center().Y + margin}, "microseconds a query")
	plt.Draw(draw.Crop(c, legendLine, 0, 0, 0))
}

// logTicks returns the ticks of a logarithmic axis. It labels the powers of ten in plain digits, and also
// 2 and 5 times them if the axis spans less than a factor of 100.
func logTicks(lo, hi float64) (ticks []plot.Tick) {
	for power := int(math.Floor(math.Log10(lo))); math.Pow10(power) <= hi; power++ {
		for digit := 1.0; digit < 10; digit++ {
			tick := plot.Tick{Value: digit * math.Pow10(power)}
			if digit == 1 || hi < 100*lo && (digit == 2 || digit == 5) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -power), 64)
			}
			if lo <= tick.Value && tick.Value <= hi {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// roundTicks labels up to eight multiples of 1, 2 or 5 times a power of ten.
func roundTicks(lo, hi float64) (ticks []plot.Tick) {
	step := math.Pow10(int(math.Floor(math.Log10((hi - lo) / 8))))
	for _, factor := range []float64{2, 2.5, 2} {
		if (hi-lo)/step > 8 {
			step *= factor
		}
	}
	for i := math.Ceil(lo / step); i*step <= hi; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step, 'g', 6, 64)})
	}
	return ticks
}
