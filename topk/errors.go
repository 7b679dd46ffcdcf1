package topk

import (
	"errors"

	"github.com/wavetop/wavetop/internal/store/container"
)

// The causes that a caller may want to tell apart, with [errors.Is]. The wording of errors may change.
var (
	// ErrNotIndex is a file that is empty, or does not start as an index does.
	ErrNotIndex = container.ErrForeign
	// ErrNewer is an index in a format that this version does not know.
	ErrNewer = container.ErrNewer
	// ErrDamaged is an index that is cut short, or fails its checksums or [Index.Verify].
	ErrDamaged = container.ErrDamaged
	// ErrClosed is the use of an index after [Index.Close]. Save, Merge and Verify
	// return it, and queries panic with it.
	ErrClosed = errors.New("the index is closed")
	// ErrChanged is a file that was to be rewritten, and that another writer has replaced since
	// it was opened. Nothing was written: open it again, and repeat the call.
	ErrChanged = container.ErrChanged
	// ErrNoExtract is a request for text that was indexed with Options.NoExtract.
	ErrNoExtract = errors.New("the index was built without the samples that rebuild its text")
	// ErrMemory is a document that cannot be indexed within Options.Memory, even in a shard of its own.
	ErrMemory = errors.New("over the memory limit")
)
