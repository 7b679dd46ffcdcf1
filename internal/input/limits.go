package input

import (
	"errors"
	"fmt"
)

// limits bound what one Read takes in. Tests lower them.
type limits struct {
	// document is the most bytes in a document or a line, and name in a document's name.
	document, name int
	// Compressed input may unpack to unpackFree bytes plus unpackRatio for each byte read so far.
	unpackFree, unpackRatio int64
}

var defaultLimits = limits{document: 1 << 30, name: 64 << 10, unpackFree: 128 << 20, unpackRatio: 200}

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

func tooLong(what string, limit int) error {
	return fmt.Errorf("%s is %w of %s", what, errLimit, sizeText(int64(limit)))
}

func sizeText(n int64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB"}
	for n >= 1024 && n%1024 == 0 && len(units) > 1 {
		n, units = n/1024, units[1:]
	}
	return fmt.Sprintf("%d %s", n, units[0])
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
