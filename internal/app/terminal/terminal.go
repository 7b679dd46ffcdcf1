// Package terminal formats output for a terminal: colours, bars, sizes and a progress line.
package terminal

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/term"
)

// A Screen is what is known about the place where output goes. The zero value is a pipe or a file.
type Screen struct {
	// Columns is the width of a terminal, and 0 for anything else.
	Columns int
	// Escapes is set if the terminal obeys control sequences, and Colour if it should get colours.
	Escapes, Colour bool
}

// Inspect returns the Screen of file. It respects the environment variables TERM and NO_COLOR.
func Inspect(file *os.File) Screen {
	fd := int(file.Fd())
	if !term.IsTerminal(fd) {
		return Screen{}
	}
	columns, _, err := term.GetSize(fd)
	if err != nil || columns <= 0 {
		columns = 80
	}
	escapes := os.Getenv("TERM") != "dumb" && enableEscapes(file)
	return Screen{Columns: columns, Escapes: escapes, Colour: escapes && os.Getenv("NO_COLOR") == ""}
}

// IsTerminal reports whether the output goes to a terminal, rather than to a pipe or a file.
func (s Screen) IsTerminal() bool { return s.Columns > 0 }

// A Style is the parameters of an ANSI "select graphic rendition" sequence, ESC [ ... m.
type Style string

// The styles use the terminal's own palette, so they suit light and dark themes.
const (
	Bold    Style = "1"
	Faint   Style = "2"
	Red     Style = "1;31"
	Yellow  Style = "33"
	Magenta Style = "35"
	Cyan    Style = "36"
)

// Paint returns text in the given style if the screen has colour.
func (s Screen) Paint(style Style, text string) string {
	if !s.Colour || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// Bar draws a fraction as a bar, padded to exactly cells columns. A fraction above zero is never drawn
// empty.
func Bar(fraction float64, cells int) string {
	eighths := 0
	if fraction > 0 {
		eighths = max(1, int(min(fraction, 1)*float64(8*cells)+0.5))
	}
	bar := strings.Repeat("█", eighths/8)
	if part := eighths % 8; part > 0 {
		// The code points after the full block are blocks of seven eighths down to one eighth.
		bar += string('█' + rune(8-part))
	}
	return bar + strings.Repeat(" ", cells-(eighths+7)/8)
}

// Size formats a number of bytes in decimal units, as in "1.5 MB".
func Size(bytes int64) string {
	if bytes < 1000 {
		return fmt.Sprintf("%d B", bytes)
	}
	value, units := float64(bytes)/1000, "kMGTPE"
	for value >= 999.95 {
		value, units = value/1000, units[1:]
	}
	return fmt.Sprintf("%.1f %cB", value, units[0])
}
