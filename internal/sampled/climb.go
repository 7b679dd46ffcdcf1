package sampled

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/tally"
)

// A climber ranks the documents of each node on a heavy path, from the bottom up.
type climber struct {
	tree  *Tree
	in    Input
	paths *heavyPaths

	counts   []uint32 // by document, in the current node
	distinct []uint32 // the documents with a count
	seen     marks
	rankings []ranking // by class, of its last node on the path
	best     tally.Best
	closer   closer
	record   []byte
}

type ranking struct {
	lo, hi int32
	keys   []tally.Key
}

// marks is a set of documents that empties in constant time.
type marks struct {
	rounds []uint32
	round  uint32
}

func (m *marks) clear() { m.round++ }

// add reports whether doc is new.
func (m *marks) add(doc uint32) bool {
	fresh := m.rounds[doc] != m.round
	m.rounds[doc] = m.round
	return fresh
}

func newClimber(t *Tree, in Input, paths *heavyPaths) *climber {
	return &climber{
		tree: t, in: in, paths: paths,
		counts:   make([]uint32, in.Documents),
		distinct: make([]uint32, 0, in.Documents+1),
		seen:     marks{rounds: make([]uint32, in.Documents)},
		rankings: make([]ranking, len(t.Classes)),
	}
}

func (c *climber) climb(ctx context.Context, leaf int32) {
	lo := c.tree.Nodes[leaf].Lo
	hi := lo
	for i := range c.rankings {
		c.rankings[i] = ranking{lo, hi, c.rankings[i].keys[:0]}
	}
	for id := leaf; id != NoNode && ctx.Err() == nil; id = c.paths.next(id) {
		node := c.tree.Nodes[id]
		c.count(c.in.Docs[node.Lo:lo])
		c.count(c.in.Docs[hi:node.Hi])
		lo, hi = node.Lo, node.Hi
		c.store(id, c.rank(node))
	}
	for _, doc := range c.distinct {
		c.counts[doc] = 0
	}
	c.distinct = c.distinct[:0]
}

func (c *climber) count(docs []uint32) {
	counts, distinct, n := c.counts, c.distinct[:cap(c.distinct)], len(c.distinct)
	for _, doc := range docs {
		count := counts[doc]
		counts[doc] = count + 1
		distinct[n] = doc
		n += int((count - 1) >> 31) // 1 only for a first occurrence, without a branch
	}
	c.distinct = distinct[:n]
}

// rank returns the node's list. Counts only grow, so its documents were either
// in the last list of its class or have occurred since.
func (c *climber) rank(node Node) []tally.Key {
	last, stored := c.rankings[node.Class], c.tree.Classes[node.Class].Stored
	c.best.Reset(stored)
	if len(last.keys) == stored {
		c.best.Require(last.keys[stored-1])
	}
	c.seen.clear()
	for _, key := range last.keys {
		c.seen.add(key.Doc())
		c.best.Offer(tally.MakeKey(key.Doc(), c.counts[key.Doc()]))
	}
	if since := last.lo - node.Lo + node.Hi - last.hi; int(since) < len(c.distinct) {
		c.offer(c.in.Docs[node.Lo:last.lo])
		c.offer(c.in.Docs[last.hi:node.Hi])
	} else {
		c.offer(c.distinct)
	}
	keys := c.best.Sorted()
	for class := range c.rankings[:node.Class+1] {
		prefix := keys[:min(len(keys), c.tree.Classes[class].Stored)]
		c.rankings[class] = ranking{node.Lo, node.Hi, append(c.rankings[class].keys[:0], prefix...)}
	}
	return keys
}

func (c *climber) offer(docs []uint32) {
	for _, doc := range docs {
		if key := tally.MakeKey(doc, c.counts[doc]); c.best.Admits(key) && c.seen.add(doc) {
			c.best.Offer(key)
		}
	}
}

func (c *climber) store(id int32, keys []tally.Key) {
	c.record = appendKeys(c.record[:0], keys)
	if node := c.tree.Nodes[id]; c.tree.Closed {
		for class := range c.rankings[:node.Class+1] {
			c.record = appendKeys(c.record, c.additions(node, class))
		}
	}
	c.tree.lists[id] = slices.Clone(c.record)
}
