package grammar

import "context"

// A speller writes symbols, with the pairs that were not kept spelled out and
// neighbouring literals packed full.
type speller struct {
	pairs   []pair
	names   []Symbol // of the pairs in the dictionary; 0 for the others
	out     []Symbol
	pending uint64
	length  int
}

// flatten lays out the kept pairs as rules, as far as room symbols hold them.
func flatten(ctx context.Context, sequence []Symbol, pairs []pair, keep []bool, room int) (Grammar, error) {
	const checkEvery = 1 << 16
	w := speller{pairs: pairs, names: make([]Symbol, len(pairs))}
	for i, p := range pairs {
		if i%checkEvery == 0 && ctx.Err() != nil || len(w.out) >= room {
			break
		}
		if keep[i] {
			name := FirstRule + Symbol(len(w.out))
			w.out = append(w.out, Symbol(p.length)|Symbol(p.ones)<<LengthBits)
			w.spell(FirstRule + Symbol(i))
			w.flush()
			w.names[i] = name
		}
	}
	dictionary := w.out
	w.out = nil
	for i, s := range sequence {
		if i%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		w.spell(s)
	}
	w.flush()
	return Grammar{w.out, dictionary}, ctx.Err()
}

func (w *speller) spell(s Symbol) {
	for s.IsRule() {
		if name := w.names[s-FirstRule]; name != 0 {
			w.flush()
			w.out = append(w.out, name)
			return
		}
		p := w.pairs[s-FirstRule]
		w.spell(p.left)
		s = p.right
	}
	w.pending |= s.Bits() << w.length
	if w.length += s.Length(); w.length >= LiteralBits {
		w.out = append(w.out, literal(w.pending, LiteralBits))
		w.pending >>= LiteralBits
		w.length -= LiteralBits
	}
}

func (w *speller) flush() {
	if w.length > 0 {
		w.out = append(w.out, literal(w.pending, w.length))
		w.pending, w.length = 0, 0
	}
}
