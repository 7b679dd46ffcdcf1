package repairbits

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/internal/succinct/grammar"
)

func builder(t *testing.T, blockShift uint) func([]uint64, int) *Vector {
	return func(words []uint64, n int) *Vector {
		v, err := build(t.Context(), words, n, blockShift)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func TestVector(t *testing.T) {
	bittest.CheckVector(t, builder(t, 28), Decode, grammar.LiteralBits, 1<<minStepShift, 1<<maxStepShift, 2<<groupShift)
}

func TestManyBlocks(t *testing.T) { bittest.CheckVector(t, builder(t, 13), Decode, 5<<13) }

func TestSize(t *testing.T) {
	const n = 1 << 19
	for name, most := range map[string]float64{"repetitive": 0.2, "zeros": 0.03, "random": 1.2} {
		v := builder(t, 28)(bittest.Words(bittest.ShapeNamed(name).Bits(n)), n)
		if got := 8 * float64(codec.Size(v)) / n; got > most {
			t.Errorf("%s bits take %.3f bits each, want at most %v", name, got, most)
		}
	}
}

func TestSameBitsGiveSameBytes(t *testing.T) {
	words := bittest.Words(bittest.Repetitive(64000))
	if !bytes.Equal(codectest.Bytes(t, builder(t, 28)(words, 64000)), codectest.Bytes(t, builder(t, 28)(words, 64000))) {
		t.Error("two builds differ")
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(ctx, make([]uint64, 100), 6400); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}

func TestQueriesEndOnAnAbsurdGrammar(t *testing.T) {
	const self = grammar.FirstRule
	for name, dictionary := range map[string][]grammar.Symbol{
		"a rule that holds itself":   {1<<grammar.SymbolBits - 1, self},
		"rules that hold each other": {4095, self + 2, 4095, self},
		"rules without bits":         {0, self},
		"literals without bits":      {4095, 1, 0},
	} {
		t.Run(name, func(t *testing.T) {
			v := builder(t, 28)(bittest.Words(bittest.Repetitive(9000)), 9000)
			v.sequence = packSymbols([][]grammar.Symbol{slices.Repeat([]grammar.Symbol{self}, 1000)})
			v.dictionary = packSymbols([][]grammar.Symbol{dictionary})
			bittest.CheckInRange(t, codectest.Reload(t, v, Decode))
		})
	}
}
