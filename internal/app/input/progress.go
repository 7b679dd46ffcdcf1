package input

import "io"

// A progress counts the bytes read from files, out of their total size, which is 0 if it is unknown.
type progress struct{ read, size int64 }

// done returns the value for Document.Done.
func (p progress) done() float64 {
	if p.size == 0 {
		return 0
	}
	return min(1, float64(p.read)/float64(p.size)) // a file may have grown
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
