package topk

// MemoryFor estimates, with some slack, the bytes that doc adds to the peak of a
// build: with any preset 12 for each byte of text, 4 for each of its name, and 200.
// Documents share a shard while their sum is within Memory. It takes constant time,
// so it does not normalize the text, and the figures may change between releases.
func (o Options) MemoryFor(doc Document) int64 {
	return o.memoryRate().of(int64(len(doc.Text)), len(doc.Name), 1)
}

// A memoryRate is the bytes that a build needs for each byte of text.
type memoryRate int64

func (r memoryRate) of(textBytes int64, nameBytes, documents int) int64 {
	const perNameByte, perDocument = 4, 200
	return int64(r)*textBytes + perNameByte*int64(nameBytes) + perDocument*int64(documents)
}

func (o Options) memoryRate() memoryRate {
	const usual = 12
	o, err := o.Resolve()
	if err != nil {
		return usual
	}
	rate := usual
	switch {
	case o.Array == ArrayRePair || o.Array == ArrayAlpha || o.Array == ArrayGolynski:
		rate = 17
	case o.Array == ArrayRRR || o.RankStep != 0:
		rate = 14
	}
	switch { // the lists grow as the step shrinks
	case o.Tree.inPaper():
		rate += 200 / o.Step
	case o.Tree == TreeDirect:
		rate += 24 / o.Step
	}
	return memoryRate(rate)
}
