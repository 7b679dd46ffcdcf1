package sampled

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
)

// A climber ranks the documents of each node on a heavy path, from the bottom up.
type climber struct {
	tree  *Tree
	in    Input
	paths *heavyPaths

	tally.Counter // of the current node
	seen          marks
	rankings      []ranking // by class, of its last node on the path
	best          tally.Best
	closer        closer
	record        []byte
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
	c := &climber{
		tree: t, in: in, paths: paths,
		seen:     marks{rounds: make([]uint32, in.Documents)},
		rankings: make([]ranking, len(t.Classes)),
	}
	c.Prepare(in.Documents)
	return c
}

func (c *climber) climb(ctx context.Context, leaf int32) {
	lo := c.tree.Nodes[leaf].Lo
	hi := lo
	for i := range c.rankings {
		c.rankings[i] = ranking{lo, hi, c.rankings[i].keys[:0]}
	}
	for id := leaf; id != NoNode && ctx.Err() == nil; id = c.paths.next(id) {
		node := c.tree.Nodes[id]
		c.Add(c.in.Docs[node.Lo:lo])
		c.Add(c.in.Docs[hi:node.Hi])
		lo, hi = node.Lo, node.Hi
		c.store(id, c.rank(node))
	}
	c.Clear()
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
		c.best.Offer(tally.MakeKey(key.Doc(), c.Counts[key.Doc()]))
	}
	if since := last.lo - node.Lo + node.Hi - last.hi; int(since) < len(c.Distinct) {
		c.offer(c.in.Docs[node.Lo:last.lo])
		c.offer(c.in.Docs[last.hi:node.Hi])
	} else {
		c.offer(c.Distinct)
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
		if key := tally.MakeKey(doc, c.Counts[doc]); c.best.Admits(key) && c.seen.add(doc) {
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
