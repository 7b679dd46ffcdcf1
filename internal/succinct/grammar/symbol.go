package grammar

import "math/bits"

// A Symbol is either a literal (a terminal), which holds its own bits, or the name of a rule
// (a nonterminal). Its 24 bits are, from the highest down:
//
//	literal   0, zeros, a 1 that marks the length, then up to 22 bits, the first one lowest
//	rule      1, then the index of the rule's header in the dictionary
//
// In the dictionary a rule is a header followed by its body, the symbols that it expands to.
// The header has the length of the whole expansion in its low LengthBits bits, and the
// number of its ones above them. The body ends where that length is reached.
type Symbol uint32

// The limits of the format.
const (
	SymbolBits  = 24
	LiteralBits = SymbolBits - 2        // the most bits in a literal
	FirstRule   = 1 << (SymbolBits - 1) // the lowest symbol that names a rule
	LengthBits  = SymbolBits / 2        // the width of each field of a header
	MaxLength   = 1<<LengthBits - 1     // the most bits that a rule expands to

	// MaxDepth bounds the nesting of rules, and MaxBody the symbols in a body.
	MaxDepth = 64
	MaxBody  = 128
)

// literal returns the symbol for the low length bits of value.
func literal(value uint64, length int) Symbol { return Symbol(value&(1<<length-1) | 1<<length) }

// IsRule reports whether s names a rule.
func (s Symbol) IsRule() bool { return s >= FirstRule }

// Length returns the number of bits in a literal.
func (s Symbol) Length() int { return bits.Len32(uint32(s|1)) - 1 }

// Ones returns the number of set bits in a literal.
func (s Symbol) Ones() int { return bits.OnesCount32(uint32(s)) - 1 }

// Bits returns the bits of a literal.
func (s Symbol) Bits() uint64 { return uint64(s) &^ (1 << s.Length()) }
