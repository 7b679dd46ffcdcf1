package main

import (
	"cmp"
	"slices"
	"sort"

	"github.com/wavetop/wavetop/topk"
)

// A collection is the indexes of all the SOURCE arguments. It answers as one index of their documents
// would, and its methods are those of topk.Index. Documents are numbered on in the order of the arguments.
type collection struct {
	parts     []part
	documents int
	// rules is the normalization, which all parts share.
	rules topk.Normalization
	// origins knows the files of the documents that were read for this call.
	origins origins
}

// A part is one index of a collection.
type part struct {
	*topk.Index
	first int // the collection's number for its document 0
}

// add appends the documents of index. An empty index is left out, so its normalization does not count.
func (c *collection) add(index *topk.Index) {
	if index.Documents() > 0 {
		c.parts = append(c.parts, part{index, c.documents})
		c.documents, c.rules = c.documents+index.Documents(), index.Options().Normalize
	}
}

// partOf returns the index that holds a document, and its number there.
func (c *collection) partOf(doc int) (index *topk.Index, own int) {
	p := c.parts[sort.Search(len(c.parts), func(i int) bool { return c.parts[i].first > doc })-1]
	return p.Index, doc - p.first
}

func (c *collection) Documents() int { return c.documents }

func (c *collection) Name(doc int) string {
	index, own := c.partOf(doc)
	return index.Name(own)
}

func (c *collection) DocumentSize(doc int) int {
	index, own := c.partOf(doc)
	return index.DocumentSize(own)
}

func (c *collection) Extract(doc, lo, hi int) ([]byte, error) {
	index, own := c.partOf(doc)
	return index.Extract(own, lo, hi)
}

func (c *collection) Locate(pattern []byte, doc, limit int) ([]topk.Match, error) {
	index, own := c.partOf(doc)
	return index.Locate(pattern, own, limit)
}

func (c *collection) Line(doc, offset int) (line, start int, err error) {
	index, own := c.partOf(doc)
	return index.Line(own, offset)
}

func (c *collection) Count(pattern []byte) (count int) {
	for _, p := range c.parts {
		count += p.Count(pattern)
	}
	return count
}

func (c *collection) DocumentCount(pattern []byte) (count int) {
	for _, p := range c.parts {
		count += p.DocumentCount(pattern)
	}
	return count
}

func (c *collection) Search(q topk.Query, k int) []topk.Result {
	indexes := make([]*topk.Index, len(c.parts))
	for i, p := range c.parts {
		indexes[i] = p.Index
	}
	return topk.SearchIndexes(indexes, q, k)
}

// TopBatch is exact because a document lies in one part, so the best k of all are among each part's best k.
func (c *collection) TopBatch(patterns [][]byte, k int) [][]topk.Hit {
	if len(c.parts) == 1 {
		return c.parts[0].TopBatch(patterns, k)
	}
	answers := make([][]topk.Hit, len(patterns))
	for _, p := range c.parts {
		for i, hits := range p.TopBatch(patterns, k) {
			for _, hit := range hits {
				hit.Doc += p.first
				answers[i] = append(answers[i], hit)
			}
			if len(answers[i])/2 > k {
				answers[i] = bestHits(answers[i], k)
			}
		}
	}
	for i, hits := range answers {
		answers[i] = bestHits(hits, k)
	}
	return answers
}

// bestHits sorts hits as an index does, and returns the first k.
func bestHits(hits []topk.Hit, k int) []topk.Hit {
	slices.SortFunc(hits, func(a, b topk.Hit) int { return cmp.Or(cmp.Compare(b.Freq, a.Freq), cmp.Compare(a.Doc, b.Doc)) })
	return hits[:min(k, len(hits))]
}
