package grammar

// Costs are in bits of input: a symbol costs the LiteralBits that a literal in its place could hold.
const (
	// nameCost is that of a rule's name or header. It takes a symbol, and leaves the literal
	// beside it partly empty.
	nameCost = LiteralBits + 8
	// A longer body becomes a rule even if used once, so that queries can skip it.
	// The cost of a body is then at most twice this, which keeps it within MaxBody.
	longBody = 32 * LiteralBits
)

// chooseRules marks the pairs that save more than they cost as rules. The others are
// expanded where they are used. Those are above all the inner pairs of a long repeat, which
// would each need a header, and cost a query a cache miss on its way down.
func chooseRules(sequence []Symbol, pairs []pair) []bool {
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
