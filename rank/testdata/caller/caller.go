// Package caller uses each query as a user's program would. TestQueriesAreInlined reads its machine code.
package caller

import "github.com/wavetop/wavetop/rank"

func DenseGet(v *rank.Dense, i int) bool                { return v.Get(i) }
func DenseRank0(v *rank.Dense, i int) int               { return v.Rank0(i) }
func DenseRank1(v *rank.Dense, i int) int               { return v.Rank1(i) }
func DenseGetRank1(v *rank.Dense, i int) (bool, int)    { return v.GetRank1(i) }
func DenseNextOne(v *rank.Dense, i int) int             { return v.NextOne(i) }
func DensePrevOne(v *rank.Dense, i int) int             { return v.PrevOne(i) }
func DenseSelect1(v *rank.Dense, k int) int             { return v.Select1(k) }
func DenseSelect0Pair(v *rank.Dense, k int) (int, int)  { return v.Select0Pair(k) }
func VectorGet(v *rank.Vector, i int) bool              { return v.Get(i) }
func VectorRank0(v *rank.Vector, i int) int             { return v.Rank0(i) }
func VectorGetRank1(v *rank.Vector, i int) (bool, int)  { return v.GetRank1(i) }
func VectorSelect1(v *rank.Vector, k int) int           { return v.Select1(k) }
func InterleavedGet(v *rank.Interleaved, i int) bool    { return v.Get(i) }
func InterleavedRank0(v *rank.Interleaved, i int) int   { return v.Rank0(i) }
func InterleavedSelect1(v *rank.Interleaved, k int) int { return v.Select1(k) }
func BuilderAppend(b *rank.Builder, bit bool)           { b.Append(bit) }
