package ranker

import (
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// A Method is a way to correct a list. Its number is saved, so it never changes.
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
	answer func(*Scratch, *Query) []tally.Key
	suits  func(docarray.Sequence) bool
}{
	Descent:  {(*Scratch).countLeaves, isArray},
	Greedy:   {(*Scratch).greedy, isWavelet},
	DFS:      {(*Scratch).dfs, isWavelet},
	Select:   {(*Scratch).selectAmongAll, func(s docarray.Sequence) bool { return isWavelet(s) || !isArray(s) }},
	Quantile: {(*Scratch).quantile, isWavelet},
}

func isArray(s docarray.Sequence) bool { return s.Kind() == docarray.KindArray }

// isWavelet reports whether s has a level for every bit.
func isWavelet(s docarray.Sequence) bool {
	a, ok := s.(*docarray.Array)
	return ok && a.Leaves.Width() == 0
}
