package main

import (
	"fmt"
	"io"
	"time"

	"github.com/mattn/go-runewidth"

	"github.com/wavetop/wavetop/internal/app/terminal"
)

// progress keeps one line of a terminal up to date, or else adds a line to a log now and then. Unlike
// terminal.Progress it has no timer, and so never draws during a timing.
type progress struct {
	out    io.Writer
	screen terminal.Screen
	last   time.Time
}

// show reports what is being done, and how many of the tasks are finished.
func (p *progress) show(doing string, done, total int) {
	const betweenLines = 10 * time.Second
	line := fmt.Sprintf("%d/%d %s", done, total, doing)
	if p.screen.Escapes {
		bar := terminal.Bar(float64(done)/float64(total), p.screen.Columns/6)
		fmt.Fprint(p.out, eraseLine+runewidth.Truncate("▕"+bar+"▏"+line, p.screen.Columns-1, ""))
	} else if time.Since(p.last) > betweenLines {
		p.say("%s", line)
	}
}

const eraseLine = "\r\x1b[K"

// say writes a line that stays.
func (p *progress) say(format string, args ...any) {
	p.clear()
	fmt.Fprintf(p.out, format+"\n", args...)
	p.last = time.Now()
}

func (p *progress) clear() {
	if p.screen.Escapes {
		fmt.Fprint(p.out, eraseLine)
	}
}
