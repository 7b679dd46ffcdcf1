package occ

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// parts holds a sequence in Tables. One is enough unless the sequence is longer than MaxRows allows.
type parts struct {
	shift  uint // each but the last holds 1<<shift symbols
	tables []part
}

// partShift is the shift of every sequence outside the tests.
const partShift = 30

type part struct {
	*Table
	// offsets turns a backward step into a rank. For each symbol, it is the occurrences
	// in the earlier parts less this part's C[symbol].
	offsets []int
}

func (p *parts) add(t *Table) {
	offsets := make([]int, t.Symbols())
	for symbol := range offsets {
		offsets[symbol] = -t.Start(symbol)
		if len(p.tables) > 0 {
			previous := p.tables[len(p.tables)-1]
			offsets[symbol] += previous.offsets[symbol] + previous.Start(symbol+1)
		}
	}
	p.tables = append(p.tables, part{t, offsets})
}

// rowsOf returns the length of part i of a sequence of n symbols. The position after the last has a part too.
func (p *parts) rowsOf(i, n int) int { return min(n-i<<p.shift, 1<<p.shift) }

func buildParts(text []byte, a *alphabet, shift uint) parts {
	p := parts{shift: shift}
	buffer := mem.Make[byte](p.rowsOf(0, len(text)))
	defer mem.Release(buffer)
	for i := range len(text)>>shift + 1 {
		symbols := buffer[:p.rowsOf(i, len(text))]
		for j, value := range text[i<<shift:][:len(symbols)] {
			symbols[j] = byte(a.symbols[value])
		}
		t, _ := BuildTable(context.Background(), symbols, len(a.values)) // fails only when cancelled
		p.add(t)
	}
	return p
}

// at returns the part of position i, and the row there.
func (p *parts) at(i uint) (t *part, row int) {
	return &p.tables[i>>(p.shift%32)], int(i & (1<<(p.shift%32) - 1))
}

func (p *parts) rank(symbol, i uint) int {
	t, row := p.at(i)
	return t.BWT.BackwardStep(byte(symbol), row) + t.offsets[symbol]
}

func (p *parts) rankPair(symbol, lo, hi uint) (rankLo, rankHi int) {
	t, row := p.at(lo)
	if (lo^hi)>>(p.shift%32) != 0 {
		return p.rank(symbol, lo), p.rank(symbol, hi)
	}
	rankLo, rankHi = kernel.BackwardStepPair(&t.BWT, int(symbol), row, row+int(hi-lo))
	return rankLo + t.offsets[symbol], rankHi + t.offsets[symbol]
}

func (p *parts) accessRank(i uint) (symbol byte, rank int) {
	t, row := p.at(i)
	symbol, lf := t.LF(row)
	return symbol, lf + t.offsets[symbol]
}

func (p *parts) encode(w *codec.Writer) {
	w.Int(int(p.shift))
	for _, t := range p.tables {
		t.Encode(w)
	}
}

// decodeParts loads a sequence of n symbols, from an alphabet of the given size.
func decodeParts(r *codec.Reader, n, symbols int) parts {
	p := parts{shift: uint(r.IntUpTo(partShift))}
	for i := 0; i <= n>>p.shift; i++ {
		t := DecodeTable(r)
		if !r.Check(t.Rows() == p.rowsOf(i, n) && t.Symbols() == symbols, "a part does not fit the whole") {
			break
		}
		p.add(t)
	}
	return p
}
