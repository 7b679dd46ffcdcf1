package input

import (
	"errors"
	"fmt"

	"github.com/docker/go-units"
)

// limits bound what one Read takes in. Tests lower them.
type limits struct {
	// document bounds the text of a document and the length of a line, and name bounds a document's name.
	document, name sizeLimit
	// Compressed input may expand to freeBytes, plus maxRatio for each compressed byte read so far.
	freeBytes, maxRatio int64
}

var defaultLimits = limits{
	document: sizeLimit{1 << 30, errLimit}, name: sizeLimit{64 << 10, errLimit},
	freeBytes: 128 << 20, maxRatio: 200,
}

const (
	// maxLayers is how many layers of compression and archives are undone: x.gz.zst has two, and x.tar.gz one.
	maxLayers = 3
	// maxWindow is the largest zstd window or xz dictionary that is accepted. It is the default limit of the
	// zstd command too.
	maxWindow = 128 << 20
	// documentCost is charged to the decompressionBudget for each document, on top of its text and name.
	// Without it, a small file of countless short lines would take far more memory than its decompressed
	// size.
	documentCost = 64
)

// errLimit is wrapped by every error about a limit.
var errLimit = errors.New("over the limit")

// ErrMaxDocument is wrapped by the error for a document or line longer than Options.MaxDocument.
var ErrMaxDocument = fmt.Errorf("%w", errLimit)

// A sizeLimit is a number of bytes, and the error to wrap when it is exceeded.
type sizeLimit struct {
	bytes int
	cause error
}

func (l sizeLimit) exceeded(what string) error {
	return fmt.Errorf("%s is %w of %s", what, l.cause, sizeText(int64(l.bytes)))
}

func sizeText(n int64) string {
	return units.CustomSize("%.4g %s", float64(n), 1024, []string{"bytes", "KiB", "MiB", "GiB"})
}

// A decompressionBudget stops decompression bombs. All files share one, so that many small bombs cannot
// add up.
type decompressionBudget struct {
	limits                   limits
	compressed, decompressed int64
}

// spend counts n more decompressed bytes, and returns an error if they exceed the budget.
func (b *decompressionBudget) spend(n int64) error {
	b.decompressed += n
	if b.decompressed <= b.limits.freeBytes+b.limits.maxRatio*b.compressed {
		return nil
	}
	return fmt.Errorf("its unpacked size is %w of %s plus %d times the compressed size; if that is meant, unpack it first",
		errLimit, sizeText(b.limits.freeBytes), b.limits.maxRatio)
}

// overRatio reports whether only the free bytes keep the input within the budget.
func (b *decompressionBudget) overRatio() bool {
	return b.decompressed > b.limits.maxRatio*b.compressed
}
