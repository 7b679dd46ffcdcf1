package doccount

import (
	"errors"
	"sync/atomic"

	"github.com/wavetop/wavetop/internal/index/sampled"
)

// A Checker asks a table about every node that it answers for, however it was built.
type Checker struct {
	table *Table
	wrong atomic.Bool
}

// NewChecker returns a Checker that will be given all nodes of leastCounted rows or more.
func (t *Table) NewChecker(leastCounted int) *Checker {
	c := &Checker{table: t}
	c.wrong.Store(0 < t.least && t.least < leastCounted)
	return c
}

// Check is a sampled.Input.Counted.
func (c *Checker) Check(path []sampled.NodeCount) {
	for _, node := range path {
		if documents, ok := c.table.Find(int(node.Lo), int(node.Hi)); ok && documents != int(node.Documents) {
			c.wrong.Store(true)
		}
	}
}

// Err returns an error unless the table was right about them all.
func (c *Checker) Err() error {
	if c.wrong.Load() {
		return errors.New("the counts of documents are wrong")
	}
	return nil
}
