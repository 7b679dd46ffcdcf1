package topk

// A Tree is a way to store the sampled suffix tree. With 0 the preset chooses.
type Tree int

// The trees. Those from TreePtrs to TreeXLight are the paper's.
const (
	// TreeNone stores nothing, so a query's time grows with the number of occurrences.
	TreeNone Tree = iota + 1
	// TreeDirect finds a node by table, with no walk from the root.
	TreeDirect
	// TreePtrs has a tree of pointers for each k = 1, 2, 4 and so on, each with its own lists.
	TreePtrs
	// TreeLOUDS is TreePtrs with 2 bits a node instead of the pointers.
	TreeLOUDS
	// TreeLight is TreeLOUDS with each node and its list stored once for all k.
	TreeLight
	// TreeXLight is TreeLight without frequencies, which queries count instead.
	TreeXLight
)

var treeNames = enum[Tree]{"tree", []string{"auto", "none", "direct", "ptrs", "louds", "light", "xlight"}}

// String returns the name in lower case, which is "auto" for 0.
func (t Tree) String() string { return treeNames.format(t) }

// MarshalText returns the name, or an error for a number that has none.
func (t Tree) MarshalText() ([]byte, error) { return treeNames.marshal(t) }

// UnmarshalText sets t from its name, in any letter case. An unknown one is an error.
func (t *Tree) UnmarshalText(text []byte) error { return treeNames.parse(t, text) }

// Lists is a way to store the lists of the paper's trees. With 0 they are plain.
type Lists int

// The formats of lists.
const (
	// ListsPlain have fields of fixed width, and a pointer each.
	ListsPlain Lists = iota + 1
	// ListsHuffman have their documents in a Huffman code.
	ListsHuffman
	// ListsRanked have no pointers: a rank on the classes of the nodes finds them.
	ListsRanked
)

var listsNames = enum[Lists]{"list format", []string{"auto", "plain", "huffman", "ranked"}}

// String returns the name in lower case, which is "auto" for 0.
func (l Lists) String() string { return listsNames.format(l) }

// MarshalText returns the name, or an error for a number that has none.
func (l Lists) MarshalText() ([]byte, error) { return listsNames.marshal(l) }

// UnmarshalText sets l from its name, in any letter case. An unknown one is an error.
func (l *Lists) UnmarshalText(text []byte) error { return listsNames.parse(l, text) }

// A Correction is a way to account for the occurrences that a stored list leaves
// out. With 0 the preset chooses.
type Correction int

// The corrections.
const (
	// CorrectionDescent takes those occurrences through the wavelet levels, a whole level at a time.
	CorrectionDescent Correction = iota + 1
	// CorrectionGreedy is the paper's Restricted Greedy, and with TreeNone Culpepper et al.'s Greedy.
	CorrectionGreedy
	// CorrectionDFS is the paper's Restricted DFS.
	CorrectionDFS
	// CorrectionSelect is Hon et al.'s brute force, which counts the document of each such occurrence.
	CorrectionSelect
	// CorrectionQuantile is Culpepper et al.'s Quantile. It goes with TreeNone.
	CorrectionQuantile
)

var correctionNames = enum[Correction]{"correction", []string{"auto", "descent", "greedy", "dfs", "select", "quantile"}}

// String returns the name in lower case, which is "auto" for 0.
func (c Correction) String() string { return correctionNames.format(c) }

// MarshalText returns the name, or an error for a number that has none.
func (c Correction) MarshalText() ([]byte, error) { return correctionNames.marshal(c) }

// UnmarshalText sets c from its name, in any letter case. An unknown one is an error.
func (c *Correction) UnmarshalText(text []byte) error { return correctionNames.parse(c, text) }

// An Array is a way to store the document of each suffix. With 0 the preset chooses.
type Array int

// The arrays.
const (
	// ArrayHybrid has wavelet levels for the top bits, and the others packed below them.
	// With the Small preset, it compresses as many levels as pay for it.
	ArrayHybrid Array = iota + 1
	// ArrayFlat has no levels. It makes the lists of TreeDirect longer, so that none are needed.
	ArrayFlat
	// ArrayPlain has a plain wavelet level for every bit: WT-Plain.
	ArrayPlain
	// ArrayRRR has every level compressed to its entropy.
	ArrayRRR
	// ArrayRePair has every level compressed by a grammar: WT-RP.
	ArrayRePair
	// ArrayAlpha has each level plain, RRR or Re-Pair, as Options.Alpha decides: WT-Alpha.
	ArrayAlpha
	// ArrayGolynski is Golynski et al.'s sequence. It goes with CorrectionSelect.
	ArrayGolynski
	// ArraySampled keeps only the document of every Options.SampleStep-th suffix of each
	// document, and finds the others through the FM-index, which it compresses too. Like
	// ArrayFlat it needs TreeDirect or TreeNone. A [Ranker] takes ArrayHybrid in its place.
	ArraySampled
)

var arrayNames = enum[Array]{"array", []string{"auto", "hybrid", "flat", "plain", "rrr", "repair", "alpha", "golynski", "sampled"}}

// String returns the name in lower case, which is "auto" for 0.
func (a Array) String() string { return arrayNames.format(a) }

// MarshalText returns the name, or an error for a number that has none.
func (a Array) MarshalText() ([]byte, error) { return arrayNames.marshal(a) }

// UnmarshalText sets a from its name, in any letter case. An unknown one is an error.
func (a *Array) UnmarshalText(text []byte) error { return arrayNames.parse(a, text) }
