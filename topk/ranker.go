package topk

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A Ranker adds top-k to a suffix array or FM-index that the caller already has.
// It is the part of an Index that comes after the pattern search. It is immutable,
// and safe from many goroutines at once. The zero Ranker has no rows.
type Ranker struct{ core *ranker.Ranker }

// NewRanker builds a Ranker from two arrays with an element for each row of a
// suffix array: docs[i] is the document in which suffix i starts, and lcp[i] the
// length of the prefix that it shares with suffix i-1; lcp[0] is ignored. It neither
// changes nor keeps them, and takes near-linear time on all cores. Documents should be
// numbered densely: queries keep a counter for every number. Normalize, NoExtract and
// Memory do not apply, and with no FM-index it takes [ArrayHybrid] in the place of [ArraySampled].
// So Balanced is about the size of Fast here, and is the one to start with.
//
// It fails on options that do not resolve, arrays of different lengths or of more than
// 2^30+1 rows, a document outside 0 to 2^28-1, or a length outside 0 to 2^32-1. It
// returns ctx.Err() soon after ctx is cancelled.
func NewRanker[T ~int | ~int32 | ~int64 | ~uint32 | ~uint64](ctx context.Context, docs, lcp []T, opts Options) (*Ranker, error) {
	if err := errors.Join(opts.check(), ctx.Err()); err != nil {
		return nil, err
	}
	if len(docs) != len(lcp) {
		return nil, fmt.Errorf("there are %d documents but %d LCP values", len(docs), len(lcp))
	}
	if err := checkRows(len(docs)); err != nil {
		return nil, err
	}
	in := sampled.Input{Docs: mem.Make[uint32](len(docs)), LCP: mem.Make[uint32](len(lcp))}
	for i, doc := range docs {
		if uint64(doc) >= shard.MaxDocuments {
			return nil, fmt.Errorf("row %d has document %d, which is not from 0 to %d", i, doc, shard.MaxDocuments-1)
		}
		if i > 0 && uint64(lcp[i]) > math.MaxUint32 {
			return nil, fmt.Errorf("row %d has the impossible LCP value %d", i, lcp[i])
		}
		in.Docs[i], in.LCP[i], in.Documents = uint32(doc), uint32(lcp[i]), max(in.Documents, int(doc)+1)
	}
	return buildRanker(ctx, in, opts)
}

func checkRows(rows int) error {
	if rows > shard.MaxBytes {
		return fmt.Errorf("there are %d rows, and the limit is %d", rows, shard.MaxBytes)
	}
	return nil
}

func buildRanker(ctx context.Context, in sampled.Input, opts Options) (*Ranker, error) {
	core, err := ranker.Build(ctx, in, opts.withoutFMIndex().design(len(in.Docs), in.Documents, false), func(done float64) {
		opts.report("ranking documents", done)
	})
	if err != nil {
		return nil, err
	}
	opts.report("finishing", 1)
	return &Ranker{core}, nil
}

// withoutFMIndex returns checked options with the hybrid array in the place of a sampled one.
func (o Options) withoutFMIndex() Options {
	if resolved, _ := o.Resolve(); resolved.Array == ArraySampled {
		o.Array, o.SampleStep = ArrayHybrid, 0
	}
	return o
}

// Top returns the k most frequent documents in rows lo to hi-1, or all of them if they are
// fewer, and none if k <= 0. It is quick when those are all the rows that start with some
// pattern. Any other range is answered exactly too, but may have to be counted whole. Top
// panics if the range is not within the rows.
func (r *Ranker) Top(lo, hi, k int) []Hit { return r.AppendTop(nil, lo, hi, k) }

// AppendTop appends the hits of Top to dst. It allocates nothing when dst has
// room, once earlier queries have left it working memory.
func (r *Ranker) AppendTop(dst []Hit, lo, hi, k int) []Hit {
	if lo < 0 || lo > hi || hi > r.rows() {
		panic(fmt.Sprintf("topk: rows %d to %d are out of range: there are %d", lo, hi, r.rows()))
	}
	if k <= 0 || lo == hi {
		return dst
	}
	w := getWorkspace()
	w.queries = slices.Grow(w.queries[:0], 1)[:1]
	w.queries[0].Set(r.core, lo, hi, k)
	w.scratch.Prepare(w.queries)
	dst = appendKeys(dst, w.scratch.Answer(&w.queries[0]))
	w.put()
	return dst
}

// Size returns the bytes that r takes, everything included, in time that does not grow
// with its rows.
func (r *Ranker) Size() int {
	if r.core == nil {
		return 0
	}
	return codec.Size(r.core)
}

func (r *Ranker) rows() int {
	if r.core == nil {
		return 0
	}
	return r.core.Rows()
}
