package grammar

import (
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

// expand appends the bits of s, and checks each rule against its header and the limits.
func expand(t *testing.T, g Grammar, bits []bool, s Symbol, depth int) []bool {
	if !s.IsRule() {
		for i := range s.Length() {
			bits = append(bits, s>>i&1 == 1)
		}
		return bits
	}
	start, header, body := len(bits), int(g.Dictionary[s-FirstRule]), g.Dictionary[s-FirstRule+1:]
	for i := 0; len(bits) < start+header&MaxLength; i++ {
		if i == MaxBody || depth == MaxDepth {
			t.Fatalf("a rule reaches symbol %d at depth %d", i, depth)
		}
		bits = expand(t, g, bits, body[i], depth+1)
	}
	ones := len(slices.DeleteFunc(slices.Clone(bits[start:]), func(bit bool) bool { return !bit }))
	if header != len(bits)-start|ones<<LengthBits {
		t.Fatalf("header %x is on %d bits with %d ones", header, len(bits)-start, ones)
	}
	return bits
}

func checkExpandsTo(t *testing.T, g Grammar, want []bool) {
	t.Helper()
	var got []bool
	for _, s := range g.Sequence {
		got = expand(t, g, got, s, 0)
	}
	if !slices.Equal(got, want) {
		t.Error("the grammar expands to other bits")
	}
}

func TestGrammarExpandsToItsInput(t *testing.T) {
	for _, shape := range bittest.Shapes {
		t.Run(shape.Name, func(t *testing.T) {
			bits := shape.Bits(100_003)
			g, err := Build(t.Context(), bittest.Words(bits), len(bits))
			if err != nil {
				t.Fatal(err)
			}
			checkExpandsTo(t, g, bits)
		})
	}
}

func TestAnUnalignedCopyIsNearlyFree(t *testing.T) {
	half := bittest.Random(0.5)(50_001)
	g, err := Build(t.Context(), bittest.Words(slices.Concat(half, half)), 2*len(half))
	if got := LiteralBits * (len(g.Sequence) + len(g.Dictionary)); err != nil || got > len(half)*5/4 {
		t.Errorf("two copies of %d bits take the room of %d; error %v", len(half), got, err)
	}
}

func TestFullDictionary(t *testing.T) {
	const room = 50
	bits := bittest.Repetitive(100_000)
	sequence, pairs, err := replacePairs(t.Context(), cutLiterals(bittest.Words(bits), len(bits)))
	if err != nil {
		t.Fatal(err)
	}
	g, err := flatten(t.Context(), sequence, pairs, chooseRules(sequence, pairs), room)
	if err != nil || len(g.Dictionary) < room || slices.Max(g.Sequence) >= FirstRule+room {
		t.Fatalf("%d symbols in the dictionary, names up to %x, error %v", len(g.Dictionary), slices.Max(g.Sequence), err)
	}
	checkExpandsTo(t, g, bits)
}
