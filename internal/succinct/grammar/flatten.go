package grammar

import "context"

// A symbolWriter appends symbols to out. It expands the pairs that are not rules, and
// merges neighbouring literals into full ones.
type symbolWriter struct {
	pairs   []pair
	names   []Symbol // by pair: its name in the dictionary, or 0 if it is not there
	out     []Symbol
	pending uint64 // bits that do not yet fill a literal
	length  int    // how many they are
}

// flatten makes a rule of each pair that keep marks, until the dictionary has maxDictionary
// symbols, and rewrites the sequence in terms of those rules. A pair refers only to earlier
// ones, so their names are known when its body is written.
func flatten(ctx context.Context, sequence []Symbol, pairs []pair, keep []bool, maxDictionary int) (Grammar, error) {
	const checkEvery = 1 << 16
	w := symbolWriter{pairs: pairs, names: make([]Symbol, len(pairs))}
	for i, p := range pairs {
		if i%checkEvery == 0 && ctx.Err() != nil || len(w.out) >= maxDictionary {
			break
		}
		if keep[i] {
			name := FirstRule + Symbol(len(w.out))
			w.out = append(w.out, Symbol(p.length)|Symbol(p.ones)<<LengthBits)
			w.write(FirstRule + Symbol(i))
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
		w.write(s)
	}
	w.flush()
	return Grammar{w.out, dictionary}, ctx.Err()
}

// write appends s: by name if it is in the dictionary, and otherwise as its expansion.
func (w *symbolWriter) write(s Symbol) {
	for s.IsRule() {
		if name := w.names[s-FirstRule]; name != 0 {
			w.flush()
			w.out = append(w.out, name)
			return
		}
		p := w.pairs[s-FirstRule]
		w.write(p.left)
		s = p.right
	}
	w.pending |= s.Bits() << w.length
	if w.length += s.Length(); w.length >= LiteralBits {
		w.out = append(w.out, literal(w.pending, LiteralBits))
		w.pending >>= LiteralBits
		w.length -= LiteralBits
	}
}

// flush appends the pending bits as a short literal.
func (w *symbolWriter) flush() {
	if w.length > 0 {
		w.out = append(w.out, literal(w.pending, w.length))
		w.pending, w.length = 0, 0
	}
}
