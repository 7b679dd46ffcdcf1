package tune

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/topk"
)

// A collection is an index of made-up prose, with patterns drawn from it.
type collection struct {
	index    *topk.Index
	patterns [][]byte
	next     int // the first pattern that has not been asked lately
	hits     []topk.Hit
}

// queriesPerCall is a few of the widest batches that are tried.
const queriesPerCall = 256

// newCollection indexes size bytes with the default preset.
func (t *tuner) newCollection(size int) (*collection, error) {
	t.phase = "building an index"
	r := rand.New(rand.NewPCG(1, 2))
	text, docs := prose(t.ctx, r, size)
	index, err := topk.Build(t.ctx, docs, topk.Options{NoExtract: true, Progress: func(topk.Progress) { t.advance() }})
	if err = cmp.Or(t.ctx.Err(), err); err != nil {
		return nil, err
	}
	// So many that a pattern's lines have left the caches when its turn comes again.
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

// prose returns about size bytes of words, and their division into documents. As in
// real text a few words are very common, and a document comes back to its own.
// It stops short if ctx is cancelled.
func prose(ctx context.Context, r *rand.Rand, size int) (text []byte, docs []topk.Document) {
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

// loads returns queries one by one, in batches, and a mix of both with several k.
func (c *collection) loads() (single, batched, mixed load) {
	whole := func(name string, calls int, do func()) load {
		return load{name: name, unit: workload.Queries, work: calls * queriesPerCall, do: do, allocates: true}
	}
	return whole("Top", 1, func() { c.askSingly(10) }),
		whole("TopBatch", 1, func() { c.index.TopBatch(c.fresh(), 10) }),
		whole("mixed", 4, func() {
			c.askSingly(1)
			c.askSingly(10)
			c.askSingly(50)
			c.index.TopBatch(c.fresh(), 10)
		})
}

func (c *collection) askSingly(k int) {
	for _, pattern := range c.fresh() {
		c.hits = c.index.AppendTop(c.hits[:0], pattern, k)
	}
}

func (c *collection) fresh() [][]byte {
	c.next = (c.next + queriesPerCall) % len(c.patterns)
	return c.patterns[c.next:][:queriesPerCall]
}
