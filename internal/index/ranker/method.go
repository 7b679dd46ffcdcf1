package ranker

import (
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// A Method is a way to correct the locus's list with the flanks. Its number is saved, so it never changes.
type Method int

// The methods.
const (
	Descent Method = iota
	Greedy
	DFS
	Select
	Quantile
)

var methods = [...]struct {
	answer  func(*Scratch, *Query) []tally.Key
	worksOn func(docarray.Sequence) bool
}{
	Descent:  {(*Scratch).countFlanks, func(s docarray.Sequence) bool { return s.Kind() != docarray.KindGolynski }},
	Greedy:   {(*Scratch).greedy, isWavelet},
	DFS:      {(*Scratch).dfs, isWavelet},
	Select:   {(*Scratch).selectByBruteForce, func(s docarray.Sequence) bool { return isWavelet(s) || s.Kind() == docarray.KindGolynski }},
	Quantile: {(*Scratch).quantile, isWavelet},
}

// isWavelet reports whether s has a level for every bit.
func isWavelet(s docarray.Sequence) bool {
	a, ok := s.(*docarray.Array)
	return ok && a.Leaves.Width() == 0
}
