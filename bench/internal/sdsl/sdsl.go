// Package sdsl runs the peer for top-k queries, which is the paper's baseline: the Greedy traversal of
// Culpepper, Navarro, Puglisi and Turpin, written in C++ on SDSL. A compressed suffix array (CSA, SDSL's
// csa_wt) finds a pattern's interval, and a wavelet tree (wt_int) holds the document array.
package sdsl

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the peer's source
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/cpp"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/process"
)

//go:embed peer/greedy.cpp
var source string

// An Index is the peer, running on one collection.
type Index struct {
	CSABytes, TreeBytes int
	BuildSeconds        float64   // on one core, without the time to save it
	Built               time.Time // when BuildSeconds was measured

	peer *cpp.Peer
}

// Check returns cpp.ErrMissing if the peer cannot be compiled.
func Check() error {
	_, err := cpp.Compile(source)
	return err
}

// Open starts the peer. Its index is built once for a text and a CPU, and kept beside
// the program in the user's cache folder. Without g++ or SDSL the error is cpp.ErrMissing.
func Open(c *corpus.Collection) (*Index, error) {
	program, err := cpp.Compile(source)
	if err != nil {
		return nil, err
	}
	path := fmt.Sprintf("%s-%.12x.sdsl", program, sha256.Sum256(c.Text))
	if _, err := os.Stat(path); err != nil {
		if err := build(program, path, c.Text); err != nil {
			return nil, fmt.Errorf("building SDSL's index: %w", err)
		}
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	x := &Index{Built: info.ModTime()}
	if x.peer, err = cpp.Start(source, path); err != nil {
		return nil, err
	}
	if err := x.peer.Ask("describe", nil, &x.BuildSeconds, &x.CSABytes, &x.TreeBytes); err != nil {
		return nil, fmt.Errorf("%w\nIf %s is damaged, remove it", err, path)
	}
	return x, nil
}

// build has the peer index text. The index appears at path only when it is complete.
func build(program, path string, text []byte) error {
	scratch, err := os.MkdirTemp(filepath.Dir(path), "building")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	input, index := filepath.Join(scratch, "text"), filepath.Join(scratch, "index")
	if err := os.WriteFile(input, text, 0o600); err != nil {
		return err
	}
	if _, err := process.Output(exec.Command(program, index, input)); err != nil {
		return err
	}
	return os.Rename(index, path)
}

// Size returns the bytes of the CSA and the tree.
func (x *Index) Size() int { return x.CSABytes + x.TreeBytes }

// Close ends the peer.
func (x *Index) Close() error { return x.peer.Close() }

// A Pass is the peer's timing of patterns of one length. With a limit other than 0, it stops soon after
// that time.
type Pass = measure.Pass

// Top times whole top-k queries.
func (x *Index) Top(patterns [][]byte, k int, limit time.Duration) (Pass, error) {
	return x.pass("top", patterns, k, limit)
}

// Greedy is Top with the patterns' intervals found before the clock starts.
func (x *Index) Greedy(patterns [][]byte, k int, limit time.Duration) (Pass, error) {
	return x.pass("greedy", patterns, k, limit)
}

// Search times the search for the intervals alone. The sum is that of all occurrences.
func (x *Index) Search(patterns [][]byte, limit time.Duration) (Pass, error) {
	return x.pass("search", patterns, 0, limit)
}

func (x *Index) pass(kind string, patterns [][]byte, k int, limit time.Duration) (p Pass, err error) {
	if len(patterns) == 0 {
		return p, errors.New("there are no patterns to time")
	}
	for _, pattern := range patterns {
		if len(pattern) != len(patterns[0]) {
			return p, errors.New("the patterns of a pass differ in length")
		}
	}
	request := fmt.Sprintf("%s %d %d %d %f", kind, len(patterns[0]), k, len(patterns), limit.Seconds())
	err = x.peer.Ask(request, bytes.Join(patterns, nil), &p.Micros, &p.Done, &p.Sum)
	return p, err
}
