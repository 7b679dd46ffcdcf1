// Package index holds no code. Its packages lead from the interval of a pattern in
// the suffix array to the k documents that are most frequent there, as in Navarro and
// Valenzuela, "Practical Top-K Document Retrieval in Reduced Space".
//
//	multi        top-k by several patterns, over all shards
//	shard        a whole index of some documents: an FM-index, a ranker, names, samples
//	├ doccount   how many documents hold each frequent pattern
//	└ ranker     top-k in an interval: find the locus, then correct its list
//	  ├ ssgst    the stored nodes of the suffix tree, each with a list of its best documents
//	  │ └ sampled   which nodes are stored, and what their lists hold (construction only)
//	  ├ docarray the document of each row
//	  └ tally    counting documents, and keeping the k best
//
// The locus is the highest stored node inside the interval. The rows on either side
// of it are the flanks, and only those are counted when a query runs:
//
//	       lo      locus.Lo                    locus.Hi     hi
//	rows   | flank | a stored node, with its list | flank   |
//
// With n rows, D documents and the paper's g' as the step, the lists that answer k
// belong to the lowest common ancestors of every g-th row, where g is k×g' or a few
// times that. So each flank is shorter than g.
//
//	part            space                              cost in a query
//	lists           about n/g' entries for each class  O(k), after two cache misses
//	document array  n log D bits                       O(g) to count the flanks
//	or, sampled     n + n log D / s bits               O(g s) at worst, in s rounds of LF
//
// docs/architecture.md follows a small collection through all of it.
package index
