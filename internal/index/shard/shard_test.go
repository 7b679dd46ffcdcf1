package shard

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/indextest"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

func ignoreProgress(string, float64) {}

// randomTexts returns documents of which one is empty. With 256 letters, every byte occurs.
func randomTexts(rng *rand.Rand, letters int) [][]byte {
	texts := make([][]byte, 12)
	for doc := range texts {
		for range doc % 5 * rng.IntN(900) {
			texts[doc] = append(texts[doc], byte(rng.IntN(1+rng.IntN(letters))))
		}
	}
	for b := range letters {
		texts[1] = append(texts[1], byte(b))
	}
	return texts
}

type shardCase struct {
	fm                     FMKind
	arrayStep, sampleShift int
}

func (c shardCase) config() Config {
	config := Config{FM: c.fm, SampleShift: c.sampleShift, Progress: ignoreProgress}
	config.Design = func(rows, documents int) ranker.Design {
		return ranker.Design{Classes: sampled.Classes(rows, documents, 4, 4, 2), Closed: c.arrayStep > 0, Array: docarray.Wavelet(1, wavematrix.Plain)}
	}
	if c.fm != HuffmanFM {
		config.QGramBits = 2
	}
	if c.arrayStep > 0 {
		config.ArrayStep = func(_, _, _ int) int { return c.arrayStep }
	}
	return config
}

// eachShard runs a subtest on a saved and reloaded shard of each kind.
func eachShard(t *testing.T, test func(t *testing.T, s *Shard, texts [][]byte, rng *rand.Rand)) {
	for _, c := range []shardCase{{PlainFM, 0, 8}, {HuffmanFM, 0, 3}, {BlockFM, 1, 8}, {BlockFM, 2, 2}, {BlockFM, 7, 4}} {
		for _, letters := range []int{3, 256} {
			t.Run(fmt.Sprintf("%+v, %d letters", c, letters), func(t *testing.T) {
				rng := rand.New(rand.NewPCG(uint64(letters), 0))
				texts := randomTexts(rng, letters)
				names := make([]string, len(texts))
				for doc := range names {
					names[doc] = fmt.Sprint("name", doc)
				}
				s, err := Build(t.Context(), texts, names, c.config())
				if err != nil {
					t.Fatal(err)
				}
				test(t, codectest.Reload(t, s, Decode), texts, rng)
			})
		}
	}
}

func offsetsOf(pattern, text []byte) (offsets []int) {
	for at := range text {
		if bytes.HasPrefix(text[at:], pattern) {
			offsets = append(offsets, at)
		}
	}
	return offsets
}

func TestSearchRankAndLocate(t *testing.T) {
	eachShard(t, func(t *testing.T, s *Shard, texts [][]byte, rng *rand.Rand) {
		all := slices.Concat(texts...) // so that some patterns cross the end of a document
		var scratch ranker.Scratch
		for range 60 {
			rest := all[rng.IntN(len(all)):]
			pattern := rest[:min(len(rest), 1+rng.IntN(6))]
			var docs []uint32
			for doc, text := range texts {
				want := offsetsOf(pattern, text)
				if got := s.Locate(pattern, doc, len(text)); !slices.Equal(got, want) {
					t.Fatalf("Locate(%q, %d) = %v, want %v", pattern, doc, got, want)
				}
				docs = append(docs, slices.Repeat([]uint32{uint32(doc)}, len(want))...)
			}
			var cursor [1]layout.Cursor
			s.SetPattern(&cursor[0], pattern, nil, nil)
			s.Begin(&cursor[0])
			if s.FinishSingle(&cursor, true); max(0, cursor[0].Hi-cursor[0].Lo) != len(docs) {
				t.Fatalf("%q has rows %d to %d, and occurs %d times", pattern, cursor[0].Lo, cursor[0].Hi, len(docs))
			}
			queries, want := make([]ranker.Query, 1), indextest.Ranking(docs)
			s.SetQuery(&queries[0], &cursor[0], 3)
			if scratch.Prepare(queries); !slices.Equal(scratch.Answer(&queries[0]), want[:min(3, len(want))]) {
				t.Fatalf("the best for %q are not the first of %x", pattern, want)
			}
		}
	})
}

func TestTextAndNamesComeBack(t *testing.T) {
	eachShard(t, func(t *testing.T, s *Shard, texts [][]byte, rng *rand.Rand) {
		if got, err := s.Texts(t.Context(), func(float64) {}); err != nil || !slices.EqualFunc(got, texts, bytes.Equal) {
			t.Fatalf("Texts gives other documents, with the error %v", err)
		}
		for doc, text := range texts {
			lo := rng.IntN(len(text) + 1)
			hi := lo + rng.IntN(len(text)-lo+1)
			if got := s.Extract(doc, lo, hi); !bytes.Equal(got, text[lo:hi]) {
				t.Errorf("Extract(%d, %d, %d) = %q, want %q", doc, lo, hi, got, text[lo:hi])
			}
			if s.DocumentSize(doc) != len(text) || s.Name(doc) != fmt.Sprint("name", doc) {
				t.Errorf("document %d is %q, of %d bytes", doc, s.Name(doc), s.DocumentSize(doc))
			}
		}
	})
}

func TestLines(t *testing.T) {
	eachShard(t, func(t *testing.T, s *Shard, texts [][]byte, rng *rand.Rand) {
		for doc, text := range texts {
			for _, offset := range []int{0, rng.IntN(len(text) + 1), len(text)} {
				line, start := s.Line(doc, offset)
				if line != bytes.Count(text[:offset], lineFeed) || start != bytes.LastIndexByte(text[:offset], '\n')+1 {
					t.Errorf("byte %d of document %d is on line %d, from %d", offset, doc, line, start)
				}
			}
		}
	})
}

func TestALineThatStartsLongBefore(t *testing.T) {
	for _, second := range []int{lineStep - 3, lineStep - 2, 2*lineStep + 5} {
		text := make([]byte, 6*lineStep)
		text[7], text[second] = '\n', '\n'
		s, err := Build(t.Context(), [][]byte{lineFeed, text}, []string{"", ""}, shardCase{PlainFM, 0, 8}.config())
		if err != nil {
			t.Fatal(err)
		}
		if line, start := s.Line(1, len(text)-9); line != 2 || start != second+1 {
			t.Errorf("line %d from %d, want 2 from %d", line, start, second+1)
		}
	}
}

func TestVerifyRefusesAPartOfAnotherShard(t *testing.T) {
	eachShard(t, func(t *testing.T, s *Shard, texts [][]byte, _ *rand.Rand) {
		if err := s.Verify(t.Context(), ignoreProgress); err != nil {
			t.Fatal(err)
		}
		// The same documents in another order, so that every part has the right length.
		slices.Reverse(texts)
		other, err := Build(t.Context(), texts, make([]string, len(texts)), shardCase{s.kind, s.ArrayStep(), s.samples.shift}.config())
		if err != nil {
			t.Fatal(err)
		}
		for part, swap := range map[string]func(*Shard, *ranker.Ranker){
			"FM-index":       func(s *Shard, _ *ranker.Ranker) { s.fm = other.fm },
			"samples":        func(s *Shard, _ *ranker.Ranker) { s.samples = other.samples },
			"primary index":  func(s *Shard, _ *ranker.Ranker) { s.primary++ },
			"document array": func(_ *Shard, r *ranker.Ranker) { r.Docs, r.Sampled = other.ranker.Docs, other.ranker.Sampled },
			"tree":           func(_ *Shard, r *ranker.Ranker) { r.Tree = other.ranker.Tree },
		} {
			mixed, r := *s, *s.ranker
			mixed.ranker = &r
			if swap(&mixed, &r); mixed.Verify(t.Context(), ignoreProgress) == nil {
				t.Errorf("the wrong %s passes", part)
			}
		}
	})
}
