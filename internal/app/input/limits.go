package input

import (
	"errors"
	"fmt"

	"github.com/docker/go-units"
)

// limits bound what one Read takes in. Tests lower them.
type limits struct {
	// document holds for lines too.
	document, name sizeLimit
	// Compressed input may unpack to unpackFree bytes plus unpackRatio for each byte read so far.
	unpackFree, unpackRatio int64
}

var defaultLimits = limits{
	document: sizeLimit{1 << 30, errLimit}, name: sizeLimit{64 << 10, errLimit},
	unpackFree: 128 << 20, unpackRatio: 200,
}

const (
	// maxLayers is how often a file may have been compressed over again.
	maxLayers = 3
	// maxWindow is the largest zstd window, the same that zstd itself accepts unasked.
	maxWindow = 128 << 20
	// documentCost is what a document counts as beside its text and name. Without it, a small file
	// of countless short lines would take far more memory than it unpacks to.
	documentCost = 64
)

// errLimit is wrapped by every error about a limit.
var errLimit = errors.New("over the limit")

// ErrMaxDocument is wrapped by the error for a document or line longer than Options.MaxDocument.
var ErrMaxDocument = fmt.Errorf("%w", errLimit)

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

// An unpackBudget is shared by all files, so that many small ones cannot add up to a flood.
type unpackBudget struct {
	limits           limits
	packed, unpacked int64
}

func (b *unpackBudget) spend(n int) error {
	b.unpacked += int64(n)
	if b.unpacked <= b.limits.unpackFree+b.limits.unpackRatio*b.packed {
		return nil
	}
	return fmt.Errorf("its unpacked size is %w of %s plus %d times the compressed size; if that is meant, unpack it first",
		errLimit, sizeText(b.limits.unpackFree), b.limits.unpackRatio)
}
