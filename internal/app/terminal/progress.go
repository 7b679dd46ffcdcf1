package terminal

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"
)

const (
	// Work that ends within startDelay shows no progress line.
	startDelay     = time.Second
	redrawInterval = 100 * time.Millisecond
	eraseLine      = "\r\x1b[K"
)

// A Progress keeps one line of a terminal up to date while work goes on. It is also the writer for
// whole lines of other text, which appear above that line. It is safe from many goroutines.
type Progress struct {
	out     io.Writer
	columns int

	mu    sync.Mutex
	timer *time.Timer // nil unless running
	drawn bool        // the line is on the screen
	phase string
	// done is the fraction of the work that is finished, and since is when Advance first reported on it.
	// since is zero for work of unknown length.
	done  float64
	since time.Time
}

// NewProgress returns a Progress that draws nothing until Start.
func NewProgress(out io.Writer, columns int) *Progress { return &Progress{out: out, columns: columns} }

// Start makes the line appear, unless Stop comes within a second.
func (p *Progress) Start() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(startDelay, p.draw)
}

// Stop removes the line.
func (p *Progress) Stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer != nil {
		p.timer.Stop()
		p.timer = nil
	}
	p.erase()
}

// Say shows the name of a phase without a bar, for work of unknown length.
func (p *Progress) Say(phase string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.phase, p.since = phase, time.Time{}
}

// Advance shows a phase with a bar filled to done, from 0 to 1. It estimates the time left from the time
// since the first Advance after the last Say.
func (p *Progress) Advance(phase string, done float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.since.IsZero() {
		p.since = time.Now()
	}
	p.phase, p.done = phase, done
}

// Write erases the progress line and writes whole lines in its place. The next redraw puts it back below
// them.
func (p *Progress) Write(lines []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	return p.out.Write(lines)
}

func (p *Progress) erase() {
	if p.drawn {
		_, _ = io.WriteString(p.out, eraseLine) // a lost frame is no reason to stop the work
		p.drawn = false
	}
}

// draw redraws the line and schedules the next redraw. The timer calls it.
func (p *Progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	// A line that wrapped could not be erased.
	_, _ = io.WriteString(p.out, eraseLine+runewidth.Truncate(p.line(), p.columns-1, ""))
	p.drawn = true
	p.timer.Reset(redrawInterval)
}

func (p *Progress) line() string {
	if p.since.IsZero() {
		return p.phase
	}
	line := fmt.Sprintf("▕%s▏%3.0f%%  %s", Bar(p.done, min(24, p.columns/4)), 100*p.done, p.phase)
	if p.done >= 0.01 {
		left := time.Duration(float64(time.Since(p.since)) * (1 - p.done) / p.done)
		line += fmt.Sprintf(", %v left", max(left.Round(time.Second), time.Second))
	}
	return line
}
