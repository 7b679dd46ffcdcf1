package tally

import (
	"math/bits"
	"slices"
)

// Quicksort and quickselect with a partition that has no branch to mispredict.
// Keys arrive in random order, on which that is three times the library's speed.

const shortRun = 12

// SortDescending puts the greatest key first.
func SortDescending(keys []Key) { quicksort(keys, roundLimit(keys)) }

// roundLimit bounds the depth of partitioning, so that unlucky pivots cannot make it quadratic.
func roundLimit(keys []Key) int { return 2 * bits.Len(uint(len(keys))) }

func quicksort(keys []Key, rounds int) {
	for ; len(keys) > shortRun && rounds > 0; rounds-- {
		p := partition(keys)
		quicksort(keys[:p], rounds-1)
		keys = keys[p+1:]
	}
	sortRest(keys)
}

// selectGreatest moves the k greatest keys to the front, the least of them last.
func selectGreatest(keys []Key, k int) {
	for rounds := roundLimit(keys); len(keys) > shortRun && rounds > 0; rounds-- {
		switch p := partition(keys); {
		case p >= k:
			keys = keys[:p]
		case p+1 < k:
			keys, k = keys[p+1:], k-p-1
		default:
			return
		}
	}
	sortRest(keys)
}

// sortRest takes short runs, and those on which the pivots were unlucky.
func sortRest(keys []Key) {
	slices.Sort(keys)
	slices.Reverse(keys)
}

// partition returns the place of a pivot that has just the greater keys before it.
func partition(keys []Key) int {
	last := len(keys) - 1
	a, b, c := keys[0], keys[last/2], keys[last]
	pivot := max(min(a, b), min(max(a, b), c))
	switch pivot {
	case a:
		keys[0] = c
	case b:
		keys[last/2] = c
	}
	p := moveGreaterFirst(keys[:last], pivot)
	keys[last] = keys[p]
	keys[p] = pivot
	return p
}

// MoveFrequentFirst moves the keys with more than freq occurrences to the front, and returns how many they are.
func MoveFrequentFirst(keys []Key, freq uint32) int { return moveGreaterFirst(keys, MakeKey(0, freq)) }

func moveGreaterFirst(keys []Key, pivot Key) (n int) {
	for i, key := range keys {
		keys[i] = keys[n]
		keys[n] = key
		n += key.above(pivot)
	}
	return n
}
