package tune

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/topk"
)

// A collection is an index of synthetic prose, with patterns drawn from it.
type collection struct {
	index    *topk.Index
	patterns [][]byte
	next     int        // the first pattern of the latest call
	hits     []topk.Hit // reused, so that single queries do not allocate
}

// queriesPerCall is the number of patterns that a benchmark takes at a time: twice the widest batch that is tried.
const queriesPerCall = 256

// newCollection indexes size bytes with the default preset.
func (t *tuner) newCollection(size int) (*collection, error) {
	t.phase = "building an index"
	r := rand.New(rand.NewPCG(1, 2))
	text, docs := syntheticProse(t.ctx, r, size)
	index, err := topk.Build(t.ctx, docs, topk.Options{NoExtract: true, Progress: func(topk.Progress) { t.reportProgress() }})
	if err = cmp.Or(t.ctx.Err(), err); err != nil {
		return nil, err
	}
	// There are enough patterns that what a query reads has left the caches when it is repeated.
	const shortest, longest = 3, 12
	c := &collection{index: index, patterns: make([][]byte, size/128)}
	packed := make([]byte, 0, longest*len(c.patterns))
	for i := range c.patterns {
		from := len(packed)
		packed = append(packed, text[r.IntN(len(text)-longest):][:shortest+r.IntN(longest-shortest+1)]...)
		c.patterns[i] = packed[from:]
	}
	return c, nil
}

// syntheticProse returns about size bytes of words, and their division into documents.
// As in real text a few words are very common, and a document tends to repeat its own
// words. It stops short if ctx is cancelled.
func syntheticProse(ctx context.Context, r *rand.Rand, size int) (text []byte, docs []topk.Document) {
	const longestWord, meanWords = 10, 400
	vocabulary := make([][]byte, size/256)
	for i := range vocabulary {
		for range 2 + r.IntN(longestWord-1) {
			vocabulary[i] = append(vocabulary[i], 'a'+byte(r.IntN(1+r.IntN(26))))
		}
	}
	text = make([]byte, 0, size+2*meanWords*(longestWord+1))
	var used [][]byte
	for len(text) < size && ctx.Err() == nil {
		from := len(text)
		used = used[:0]
		for range 1 + r.IntN(2*meanWords) {
			word := vocabulary[r.IntN(1+len(vocabulary)>>r.IntN(16))%len(vocabulary)]
			if len(used) > 0 && r.IntN(3) == 0 {
				word = used[r.IntN(len(used))]
			}
			text, used = append(append(text, word...), ' '), append(used, word)
		}
		docs = append(docs, topk.Document{Text: slices.Clip(text[from:])})
	}
	return text, docs
}

// benchmarks returns top-k queries one by one, in batches, and as a mix of both with several k.
func (c *collection) benchmarks() (single, batched, mixed benchmark) {
	queries := func(name string, calls int, do func()) benchmark {
		return benchmark{name: name, unit: workload.Queries, work: calls * queriesPerCall, do: do, allocates: true}
	}
	return queries("Top", 1, func() { c.querySingly(10) }),
		queries("TopBatch", 1, func() { c.index.TopBatch(c.nextPatterns(), 10) }),
		queries("mixed", 4, func() {
			c.querySingly(1)
			c.querySingly(10)
			c.querySingly(50)
			c.index.TopBatch(c.nextPatterns(), 10)
		})
}

func (c *collection) querySingly(k int) {
	for _, pattern := range c.nextPatterns() {
		c.hits = c.index.AppendTop(c.hits[:0], pattern, k)
	}
}

// nextPatterns returns the patterns that were used longest ago.
func (c *collection) nextPatterns() [][]byte {
	c.next = (c.next + queriesPerCall) % len(c.patterns)
	return c.patterns[c.next:][:queriesPerCall]
}
