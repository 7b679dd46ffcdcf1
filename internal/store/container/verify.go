package container

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/zeebo/xxh3"

	"github.com/wavetop/wavetop/internal/base/parallel"
)

// verifyBlocks checks everything between header and table on all cores, and
// reports the first block that is wrong.
//
// It reads the file instead of its mapping. That costs a copy, but faulting in
// and unmapping every small page costs five times as much, and a failing disk
// gives an error instead of a signal.
func verifyBlocks(file io.ReaderAt, sums []uint64, end uint64) error {
	const blocksAtOnce = 16
	workers := parallel.Workers()
	buffers := make([][]byte, workers)
	problems := make([]error, len(sums)/blocksAtOnce+1)
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	_ = parallel.ForWorkers(ctx, workers, len(sums), blocksAtOnce, func(worker, first, limit int) {
		if buffers[worker] == nil {
			buffers[worker] = make([]byte, min(blockSize, end))
		}
		for i := first; i < limit; i++ {
			lo, hi := blockRange(i, end)
			if err := verifyBlock(file, buffers[worker][:hi-lo], lo, sums[i]); err != nil {
				problems[i/blocksAtOnce] = err
				stop()
				return
			}
		}
	}) // the only cancel is ours, and its cause is in problems
	for _, err := range problems {
		if err != nil {
			return err
		}
	}
	return nil
}

func verifyBlock(file io.ReaderAt, block []byte, offset, sum uint64) error {
	if err := readAt(file, block, offset); err != nil {
		return err
	}
	if xxh3.Hash(block) != sum {
		return damaged(fmt.Sprintf("the %d bytes at offset %d fail their checksum", len(block), offset))
	}
	return nil
}

// readAt fills b. Its error completes "the file is".
func readAt(file io.ReaderAt, b []byte, offset uint64) error {
	n, err := file.ReadAt(b, int64(offset))
	switch {
	case n == len(b):
		return nil
	case errors.Is(err, io.EOF):
		return fmt.Errorf("%w: it shrank while it was read", ErrTruncated)
	}
	return unreadable(err)
}
