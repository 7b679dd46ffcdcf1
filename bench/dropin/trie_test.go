package dropin_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/openacid/low/bitmap"

	"github.com/wavetop/wavetop/rank"
)

// This file has a LOUDS trie in the sparse form of SuRF (Zhang and others, 2018), on openacid/low
// and on rank.Dense. The labels of all edges are in level order. One bit vector marks each node's
// first edge, and another the edges that lead to a node. A key ends in an edge labelled 0, and
// its number is that edge's among those that lead nowhere.

type trieShape struct {
	labels          []byte
	first, hasChild rank.Builder
}

// newTrieShape takes distinct keys in sorted order, each ending in a zero byte.
func newTrieShape(keys []string) *trieShape {
	t := new(trieShape)
	for depth, level := 0, [][]string{keys}; len(level) > 0; depth++ {
		var below [][]string
		for _, node := range level {
			for rest := node; len(rest) > 0; {
				label, same := rest[0][depth], 1
				for same < len(rest) && rest[same][depth] == label {
					same++
				}
				t.labels = append(t.labels, label)
				t.first.Append(len(rest) == len(node))
				if t.hasChild.Append(label != 0); label != 0 {
					below = append(below, rest[:same])
				}
				rest = rest[same:]
			}
		}
		level = below
	}
	t.first.Append(true) // where the last node ends
	return t
}

type lowTrie struct {
	labels     []byte
	first      lowVector
	hasChild   []uint64
	childRanks []int32
}

func newLowTrie(t *trieShape) *lowTrie {
	return &lowTrie{t.labels, *newLowVector(t.first.Words()), t.hasChild.Words(), bitmap.IndexRank64(t.hasChild.Words())}
}

// find returns the key's number, or -1.
func (t *lowTrie) find(key string) int {
	node := int32(0)
	for i := range len(key) {
		edge, end := bitmap.Select32R64(t.first.words, t.first.selects, t.first.ranks, node)
		if t.labels[edge] != key[i] {
			at := bytes.IndexByte(t.labels[edge:end], key[i])
			if at < 0 {
				return -1
			}
			edge += int32(at)
		}
		before, hasChild := bitmap.Rank64(t.hasChild, t.childRanks, edge)
		if hasChild == 0 {
			return int(edge - before)
		}
		node = before + 1
	}
	return -1
}

type denseTrie struct {
	labels          []byte
	first, hasChild *rank.Dense
}

func newDenseTrie(t *trieShape) *denseTrie {
	return &denseTrie{t.labels, rank.NewDense(t.first.Words(), t.first.Len()), rank.NewDense(t.hasChild.Words(), t.hasChild.Len())}
}

func (t *denseTrie) find(key string) int {
	node := 0
	for i := range len(key) {
		edge, end := t.first.Select1Pair(node)
		if t.labels[edge] != key[i] {
			at := bytes.IndexByte(t.labels[edge:end], key[i])
			if at < 0 {
				return -1
			}
			edge += at
		}
		hasChild, before := t.hasChild.GetRank1(edge)
		if !hasChild {
			return edge - before
		}
		node = before + 1
	}
	return -1
}

// domains returns n made-up domain names, the top level first, each ending in a zero byte.
func domains(seed uint64, n int) []string {
	const consonants, vowels = "tnsrldcmphgbfwykvxzjq", "eaoiu"
	rng, names := rand.New(rand.NewPCG(seed, 1)), make([]string, n)
	early := func(n int) int { return min(rng.IntN(n), rng.IntN(n)) }
	tops, hosts := []string{"com", "com", "com", "net", "org", "cn", "de", "io", "uk.co", "ru", "info"}, []string{"www", "cdn", "api", "mail"}
	for i := range names {
		name := append([]byte(tops[early(len(tops))]), '.')
		for range 2 + rng.IntN(4) {
			name = append(name, consonants[early(len(consonants))], vowels[early(len(vowels))])
			if rng.IntN(4) == 0 {
				name = append(name, consonants[early(len(consonants))])
			}
		}
		if rng.IntN(8) == 0 {
			name = fmt.Append(name, rng.IntN(100))
		}
		if rng.IntN(5) == 0 {
			name = append(append(name, '.'), hosts[early(len(hosts))]...)
		}
		names[i] = string(append(name, 0))
	}
	return names
}

func distinctSorted(keys []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(keys)))
}

func TestTriesNumberTheirKeys(t *testing.T) {
	keys := distinctSorted(domains(1, 3000))
	shape := newTrieShape(keys)
	low, dense, seen := newLowTrie(shape), newDenseTrie(shape), map[int]bool{}
	for _, key := range distinctSorted(append(domains(2, 3000), keys...)) {
		_, isKey := slices.BinarySearch(keys, key)
		number := dense.find(key)
		if number != low.find(key) || isKey != (number >= 0) || number >= len(keys) || isKey && seen[number] {
			t.Fatalf("%q has numbers %d and %d", key, number, low.find(key))
		}
		seen[number] = true
	}
}

// BenchmarkTrie looks up names of which half are keys.
func BenchmarkTrie(b *testing.B) {
	const queries = 1 << 14
	for _, n := range []int{40_000, 4_000_000} {
		b.Run(fmt.Sprint("keys=", n), func(b *testing.B) {
			keys, names := domains(1, n), domains(2, queries)
			for q, at := range randomBelow(queries, 2*n) {
				if at < n {
					names[q] = string([]byte(keys[at])) // a copy, which lies beside the other queries
				}
			}
			shape := newTrieShape(distinctSorted(keys))
			lookUp := func(find func(string) int) func() int {
				return func() (sum int) {
					for _, name := range names {
						sum += find(name)
					}
					return sum
				}
			}
			takeTurns(b, "find", queries, contender{"low", lookUp(newLowTrie(shape).find)}, contender{"Dense", lookUp(newDenseTrie(shape).find)})
		})
	}
}
