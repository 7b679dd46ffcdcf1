// Package grammar compresses a sequence of bits with Re-Pair.
package grammar

import "math/bits"

// A Symbol is a literal, which spells its own bits, or names a rule.
//
//	literal   0, zeros, a 1, then up to 22 bits, the first one lowest
//	rule      1, then the place of the rule in the dictionary
//
// In the dictionary a rule is its header, then the symbols that it stands for.
// The header is the number of bits that those spell | their ones<<LengthBits.
type Symbol uint32

// The limits of the format.
const (
	SymbolBits  = 24
	LiteralBits = SymbolBits - 2
	FirstRule   = 1 << (SymbolBits - 1)
	LengthBits  = SymbolBits / 2
	MaxLength   = 1<<LengthBits - 1

	// MaxDepth bounds the nesting of rules, and MaxBody the symbols of one.
	MaxDepth = 64
	MaxBody  = 128
)

func literal(value uint64, length int) Symbol { return Symbol(value&(1<<length-1) | 1<<length) }

// IsRule reports whether s names a rule.
func (s Symbol) IsRule() bool { return s >= FirstRule }

// Length returns the number of bits in a literal.
func (s Symbol) Length() int { return bits.Len32(uint32(s|1)) - 1 }

// Ones returns the number of set bits in a literal.
func (s Symbol) Ones() int { return bits.OnesCount32(uint32(s)) - 1 }

// Bits returns the bits of a literal.
func (s Symbol) Bits() uint64 { return uint64(s) &^ (1 << s.Length()) }
