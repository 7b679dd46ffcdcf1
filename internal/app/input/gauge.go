package input

import "io"

// A gauge compares the bytes taken from files with their size, which is 0 if it is unknown.
type gauge struct{ read, size int64 }

func (g gauge) done() float64 {
	if g.size == 0 {
		return 0
	}
	return min(1, float64(g.read)/float64(g.size)) // a file may have grown
}

// A byteCounter adds what it reads to a total.
type byteCounter struct {
	in    io.Reader
	total *int64
}

func (c byteCounter) Read(p []byte) (int, error) {
	n, err := c.in.Read(p)
	*c.total += int64(n)
	return n, err
}
