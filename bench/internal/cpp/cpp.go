// Package cpp compiles and runs the C++ peers of the benchmarks.
package cpp

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// ErrMissing says that the compiler or SDSL is not installed, and how to get them.
var ErrMissing = errors.New("the C++ peers need g++ and SDSL; on Debian or Ubuntu run: sudo apt-get install g++ libsdsl-dev libdivsufsort-dev")

var (
	flags     = []string{"-std=c++17", "-O3", "-DNDEBUG", "-march=native"}
	libraries = []string{"-lsdsl", "-ldivsufsort", "-ldivsufsort64"}
)

// Compile builds source against SDSL for this CPU and returns the program's
// path. The program is kept in the user's cache folder, so only the first call is slow.
func Compile(source string) (string, error) {
	// The options that -march=native expands to are part of the cache key, since machines with different
	// CPUs may share a cache folder.
	target, err := exec.Command("g++", "-march=native", "-Q", "--help=target").Output()
	if err != nil {
		return "", ErrMissing
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	key := sha256.Sum256(fmt.Append(target, flags, libraries, source))
	program := filepath.Join(cache, "wavetop-bench", fmt.Sprintf("%x", key[:12]))
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	if err := os.MkdirAll(filepath.Dir(program), 0o750); err != nil {
		return "", err
	}
	partial := fmt.Sprintf("%s.%d", program, os.Getpid())
	// A trivial program tells a missing SDSL from an error in source.
	if err := compile("#include <sdsl/config.hpp>\nint main() {}\n", partial); err != nil {
		return "", ErrMissing
	}
	if err := compile(source, partial); err != nil {
		return "", err
	}
	return program, os.Rename(partial, program)
}

func compile(source, program string) error {
	cmd := exec.Command("g++", flags...)
	cmd.Args = append(append(cmd.Args, "-o", program, "-x", "c++", "-"), libraries...)
	cmd.Stdin = strings.NewReader(source)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("g++: %w\n%s", err, out)
	}
	return nil
}

// A Peer is a running program that answers each request with one line. It stays
// alive between requests, so that its timings can alternate with ours.
type Peer struct {
	cmd    *exec.Cmd
	in     io.WriteCloser
	out    *bufio.Reader
	stderr bytes.Buffer
}

// Start compiles source and runs it.
func Start(source string, args ...string) (*Peer, error) {
	program, err := Compile(source)
	if err != nil {
		return nil, err
	}
	p := &Peer{cmd: exec.Command(program, args...)}
	p.cmd.Stderr = &p.stderr
	if p.in, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	out, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.out = bufio.NewReader(out)
	return p, p.cmd.Start()
}

// Ask sends the line request followed by the raw payload, and scans the line that
// comes back into the pointers of reply, as fmt.Sscan does.
func (p *Peer) Ask(request string, payload []byte, reply ...any) error {
	_, err := io.Copy(p.in, io.MultiReader(strings.NewReader(request+"\n"), bytes.NewReader(payload)))
	var line string
	if err == nil {
		line, err = p.out.ReadString('\n')
	}
	if err != nil {
		return fmt.Errorf("the C++ peer did not answer %q: %w", request, errors.Join(err, p.Close()))
	}
	_, err = fmt.Sscan(line, reply...)
	return err
}

// Close ends the program's input and waits for it to exit.
func (p *Peer) Close() error {
	_ = p.in.Close() // Wait reports what went wrong
	if err := p.cmd.Wait(); err != nil {
		return fmt.Errorf("%w %s", err, bytes.TrimSpace(p.stderr.Bytes()))
	}
	return nil
}
