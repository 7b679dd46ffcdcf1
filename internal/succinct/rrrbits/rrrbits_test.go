package rrrbits

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

func TestVector(t *testing.T) {
	bittest.CheckVector(t, New, Decode, blockBits, recordBits/2, recordBits, 9*recordBits, groupRecords*recordBits)
}

func TestManyGroups(t *testing.T) {
	if testing.Short() {
		t.Skip("millions of bits")
	}
	bits := bittest.Patchy(5*groupRecords*recordBits + 77)
	clear(bits[len(bits)/4 : 3*len(bits)/4])
	words := bittest.Words(bits)
	bittest.CheckAnswers(t, New(words, len(bits)), bittest.NewOracle(words, len(bits)))
}

// Decoding any valid offset and encoding it again shows that no code is wasted.
func TestEveryOffsetIsABlockOfItsClass(t *testing.T) {
	ensureTables()
	rng := rand.New(rand.NewPCG(1, 2))
	for class := range uint(blockBits + 1) {
		blocks := binomial[blockBits][class]
		offsets := []uint64{blocks - 1, rng.Uint64N(blocks), rng.Uint64N(blocks)}
		for _, first := range blockSplits[class].first {
			offsets = append(offsets, first%blocks, (first-1)%blocks)
		}
		for _, offset := range offsets {
			c := code{class, offset}
			var block uint64
			for k := range class {
				block |= 1 << c.selectBit(bitword.One, k)
			}
			if encodeBlock(block) != c || block>>blockBits != 0 {
				t.Fatalf("%v decodes to %x, which encodes to %v", c, block, encodeBlock(block))
			}
			if ones, _ := c.rankAndBit(blockBits - 1); int(ones) != bits.OnesCount64(block<<2) {
				t.Fatalf("%x has %d ones before its last bit", block, ones)
			}
		}
	}
}

func TestSizeIsNearTheEntropy(t *testing.T) {
	const n = 1 << 18
	for _, p := range []float64{0.01, 0.1, 0.5, 0.95} {
		entropy := -p*math.Log2(p) - (1-p)*math.Log2(1-p)
		if got := 8 * float64(codec.Size(New(bittest.Words(bittest.Random(p)(n)), n))) / n; got > entropy+0.11 {
			t.Errorf("density %v takes %.3f bits a bit, with entropy %.3f", p, got, entropy)
		}
	}
}
