package sampled

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
)

// A listBuilder computes the list of each node on a heavy path, from the bottom
// up. It keeps the counts of one node, and adds to them only the rows that the
// next one holds beyond it.
type listBuilder struct {
	tree  *Tree
	in    Input
	paths *heavyPaths

	tally.Counter // of the current node
	seen          docSet
	previous      []nodeList // by class: the list of the last node of that class on the path
	best          tally.Best
	closure       closure
	record        []byte
	counts        []NodeCount // of this path, and not reported yet
}

// A nodeList is the best documents of rows lo to hi-1.
type nodeList struct {
	lo, hi int32
	keys   []tally.Key
}

// A docSet is a set of documents that empties in constant time: its members are
// those that were added in the current round.
type docSet struct {
	rounds []uint32
	round  uint32
}

func (m *docSet) clear() { m.round++ }

// add reports whether doc is new.
func (m *docSet) add(doc uint32) bool {
	fresh := m.rounds[doc] != m.round
	m.rounds[doc] = m.round
	return fresh
}

func newListBuilder(t *Tree, in Input, paths *heavyPaths) *listBuilder {
	b := &listBuilder{
		tree: t, in: in, paths: paths,
		seen:     docSet{rounds: make([]uint32, in.Documents)},
		previous: make([]nodeList, len(t.Classes)),
	}
	b.Prepare(in.Documents)
	return b
}

// buildPath stores the lists of the heavy path that starts at leaf.
func (b *listBuilder) buildPath(ctx context.Context, leaf int32) {
	lo := b.tree.Nodes[leaf].Lo
	hi := lo
	for i := range b.previous {
		b.previous[i] = nodeList{lo, hi, b.previous[i].keys[:0]}
	}
	for id := leaf; id != NoNode && ctx.Err() == nil; id = b.paths.next(id) {
		node := b.tree.Nodes[id]
		b.Add(b.in.Docs[node.Lo:lo])
		b.Add(b.in.Docs[hi:node.Hi])
		b.store(id, b.topDocuments(node))
		lo, hi = b.countAncestors(node)
	}
	b.reportCounts()
	b.Clear()
}

// topDocuments returns the list of the node that has just been counted. Counts only
// grow on the way up, so each of its documents was either in the previous list of
// its class, or has a row among those added since.
func (b *listBuilder) topDocuments(node Node) []tally.Key {
	last, stored := b.previous[node.Class], b.tree.Classes[node.Class].Stored
	b.best.Reset(stored)
	if len(last.keys) == stored {
		b.best.Require(last.keys[stored-1])
	}
	b.seen.clear()
	for _, key := range last.keys {
		b.seen.add(key.Doc())
		b.best.Offer(tally.MakeKey(key.Doc(), b.Counts[key.Doc()]))
	}
	if since := last.lo - node.Lo + node.Hi - last.hi; int(since) < len(b.Distinct) {
		b.offer(b.in.Docs[node.Lo:last.lo])
		b.offer(b.in.Docs[last.hi:node.Hi])
	} else {
		b.offer(b.Distinct)
	}
	keys := b.best.Sorted()
	for class := range b.previous[:node.Class+1] {
		prefix := keys[:min(len(keys), b.tree.Classes[class].Stored)]
		b.previous[class] = nodeList{node.Lo, node.Hi, append(b.previous[class].keys[:0], prefix...)}
	}
	return keys
}

// offer lets each of docs compete for the list, once.
func (b *listBuilder) offer(docs []uint32) {
	for _, doc := range docs {
		if key := tally.MakeKey(doc, b.Counts[doc]); b.best.Admits(key) && b.seen.add(doc) {
			b.best.Offer(key)
		}
	}
}

// store saves the list of a node, with the additions of each class if lists are closed.
func (b *listBuilder) store(id int32, keys []tally.Key) {
	b.record = appendKeys(b.record[:0], keys)
	if node := b.tree.Nodes[id]; b.tree.Closed {
		for class := range b.previous[:node.Class+1] {
			b.record = appendKeys(b.record, b.additions(node, class))
		}
	}
	b.tree.lists[id] = slices.Clone(b.record)
}
