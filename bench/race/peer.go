package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"os"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/cpp"
)

//go:embed peer/sdsl_greedy.cpp
var sdslSource string

// sdsl is the baseline, built for one collection.
type sdsl struct {
	*cpp.Peer
	seconds float64
	size    int
}

func buildSDSL(c *corpus.Collection) (*sdsl, error) {
	file, err := os.CreateTemp("", "wavetop-race")
	if err != nil {
		return nil, err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(c.Text)
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	peer, err := cpp.Start(sdslSource, file.Name())
	if err != nil {
		return nil, err
	}
	s := &sdsl{Peer: peer}
	return s, s.Ask("build", nil, &s.seconds, &s.size)
}

func (s *sdsl) time(w workload) (micros float64, sum int, err error) {
	request := fmt.Sprintf("ask %d %d %d", len(w.patterns[0]), w.k, len(w.patterns))
	err = s.Ask(request, bytes.Join(w.patterns, nil), &micros, &sum)
	return micros, sum, err
}

// shorten drops patterns until the peer takes about a second. It judges by some that it drops anyway.
func (s *sdsl) shorten(w workload) (workload, error) {
	kept := len(w.patterns) - len(w.patterns)/200
	if kept == len(w.patterns) {
		return w, nil
	}
	micros, _, err := s.time(workload{patterns: w.patterns[kept:], k: w.k})
	w.patterns = w.patterns[:max(1, min(kept, int(1e6/micros)))]
	return w, err
}
