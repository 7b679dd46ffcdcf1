package multi

// A scoreboard adds up, for each document of a shard, what the lists that have been read say about it.
// Clearing it costs no more than filling it did.
type scoreboard struct {
	cells  []cell   // by document
	listed []uint32 // the documents that are in some list
}

// A cell is what is known of a document.
type cell struct {
	score    float64 // from the lists that name it: the true one if no other does, and otherwise at most that
	lists    uint16  // how many do
	required uint16  // of those, how many are of required terms
	excluded uint16  // and of excluded ones
	heads    uint16  // a bit for each of them that is not whole
}

// maxHeads is how many lists can be read in part. With more, their bounds add up to too much anyway.
const maxHeads = 16

// prepare makes an empty board ready for so many documents.
func (b *scoreboard) prepare(documents int) {
	if len(b.cells) < documents {
		b.cells, b.listed = make([]cell, documents), make([]uint32, 0, documents+1)
	}
}

// add adds a list of a part. Lists must be added in the order of their terms, which is that of the sum.
func (b *scoreboard) add(l *list, p *Part, scorer *scorer) {
	cells, listed, n := b.cells, b.listed[:cap(b.listed)], len(b.listed)
	weight, required, excluded, bit := l.term.weight, toBit(l.term.Required), toBit(l.term.Excluded), l.bit
	for _, key := range l.keys {
		doc := key.Doc()
		c, saturation := &cells[doc], 0.0
		if scorer.score == BM25 {
			saturation = scorer.saturation(p.DocumentSize(int(doc)))
		}
		listed[n] = doc
		n += int(toBit(c.lists == 0))
		c.score += scorer.points(weight, key.Freq(), saturation)
		c.lists, c.required, c.excluded, c.heads = 1, c.required+required, c.excluded|excluded, c.heads|bit
	}
	b.listed = listed[:n]
}

func toBit(b bool) uint16 {
	if b {
		return 1
	}
	return 0
}

func (b *scoreboard) clear() {
	for _, doc := range b.listed {
		b.cells[doc] = cell{}
	}
	b.listed = b.listed[:0]
}
