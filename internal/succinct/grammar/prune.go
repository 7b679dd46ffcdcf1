package grammar

// Costs are in the bits that literals could hold in the same space.
const (
	// A rule's name or header takes a symbol, and leaves a literal beside it part empty.
	nameCost = LiteralBits + 8
	// A longer body becomes a rule even if used once, so that queries can skip it.
	// The cost of a body is then at most twice this, which keeps it within MaxBody.
	longBody = 32 * LiteralBits
)

// worthKeeping picks the pairs that save more than they cost as rules. The others
// are spelled out where they are used: above all the inner pairs of a long repeat,
// which would each need a header, and a cache miss on the way down.
func worthKeeping(sequence []Symbol, pairs []pair) []bool {
	uses := make([]uint32, len(pairs))
	use := func(s Symbol) {
		if s.IsRule() {
			uses[s-FirstRule]++
		}
	}
	for _, s := range sequence {
		use(s)
	}
	for _, p := range pairs {
		use(p.left)
		use(p.right)
	}

	keep, costs := make([]bool, len(pairs)), make([]uint16, len(pairs))
	cost := func(s Symbol) int64 {
		if s.IsRule() {
			return int64(costs[s-FirstRule])
		}
		return int64(s.Length())
	}
	for i, p := range pairs {
		body := cost(p.left) + cost(p.right)
		keep[i] = int64(uses[i])*(body-nameCost) > body+nameCost || body > longBody
		costs[i] = uint16(body)
		if keep[i] {
			costs[i] = nameCost
		}
	}
	return keep
}
