package topk

import (
	"sync/atomic"
	"time"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// A guard keeps a file mapped while it is read. Readers count themselves on
// different cache lines, so they do not slow each other down.
type guard struct {
	closed  atomic.Bool
	_       [mem.Alignment]byte
	stripes [32]stripe
}

// A stripe counts some of the readers, on cache lines of its own.
type stripe struct {
	readers atomic.Int32
	_       [mem.Alignment - 4]byte
}

// tryEnter counts a reader, or returns nil if the index is closed. hint chooses the stripe.
func (g *guard) tryEnter(hint int) *stripe {
	s := &g.stripes[uint(hint)%uint(len(g.stripes))]
	if s.readers.Add(1); g.closed.Load() {
		s.leave()
		return nil
	}
	return s
}

func (g *guard) enter(hint int) *stripe {
	s := g.tryEnter(hint)
	if s == nil {
		panic(ErrClosed)
	}
	return s
}

func (s *stripe) leave() { s.readers.Add(-1) }

// close waits for the readers to leave, and reports whether it is the first call.
func (g *guard) close() bool {
	if g.closed.Swap(true) {
		return false
	}
	for i := range g.stripes {
		for g.stripes[i].readers.Load() != 0 {
			time.Sleep(50 * time.Microsecond)
		}
	}
	return true
}
