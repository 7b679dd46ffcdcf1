package doccount

import (
	"cmp"
	"slices"
	"sync"

	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A Builder gathers the nodes that sampled.Build counts. It drops the smallest as it goes, so it
// holds at most about twice as many as the table will.
type Builder struct {
	rows    int
	counted int // every node of so many rows will be added
	room    int // for so many entries

	mutex sync.Mutex
	least int
	nodes []sampled.NodeCount
}

// NewBuilder starts a table of at most size bytes, apart from its header. All nodes of leastCounted rows or more must be added.
func NewBuilder(rows, documents, leastCounted, size int) *Builder {
	rowBits := int64(packed.Width(rows))
	bits := 8*int64(size) - int64(buckets(rows)+1)*rowBits
	room := max(0, bits/(bucketShift+rowBits+int64(packed.Width(documents))))
	return &Builder{rows: rows, counted: leastCounted, least: leastCounted, room: int(room)}
}

func buckets(rows int) int { return rows>>bucketShift + 1 }

// Add is a sampled.Input.Counted.
func (b *Builder) Add(path []sampled.NodeCount) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for i, node := range path {
		// A parent that adds few rows has no other child in the table, so it is next in postorder.
		impliedByParent := i+1 < len(path) && path[i+1].Documents == node.Documents && path[i+1].Rows()-node.Rows() < b.counted
		if node.Rows() >= b.least && !impliedByParent {
			b.nodes = append(b.nodes, node)
		}
	}
	if len(b.nodes) > 2*b.room {
		b.shrink()
	}
}

// shrink raises the least size until the nodes fit. It goes through a fixed series of sizes,
// so that it ends at the same one in whatever order the nodes came.
func (b *Builder) shrink() {
	for len(b.nodes) > b.room {
		b.least += b.least/4 + 1
		b.nodes = slices.DeleteFunc(b.nodes, func(node sampled.NodeCount) bool { return node.Rows() < b.least })
	}
}

// Finish returns the table.
func (b *Builder) Finish() Table {
	if b.shrink(); len(b.nodes) == 0 {
		return Table{}
	}
	slices.SortFunc(b.nodes, func(x, y sampled.NodeCount) int { return cmp.Or(int(x.Hi-y.Hi), int(y.Lo-x.Lo)) })
	firsts := make([]uint32, buckets(b.rows)+1)
	for _, node := range b.nodes {
		firsts[node.Hi>>bucketShift+1]++
	}
	for bucket := range firsts[1:] {
		firsts[bucket+1] += firsts[bucket]
	}
	values := make([]uint32, len(b.nodes))
	column := func(value func(sampled.NodeCount) int32) packed.Array {
		for i, node := range b.nodes {
			values[i] = uint32(value(node))
		}
		return packed.Pack(values)
	}
	return Table{
		least: b.least, firsts: packed.Pack(firsts),
		ends:   column(func(node sampled.NodeCount) int32 { return node.Hi & (1<<bucketShift - 1) }),
		rows:   column(func(node sampled.NodeCount) int32 { return node.Hi - node.Lo }),
		counts: column(func(node sampled.NodeCount) int32 { return node.Documents }),
	}
}
