package bittest

// An Oracle holds every answer about a bit vector, found by walking its bits one by one.
type Oracle struct {
	Ranks     [2][]int // Ranks[bit][i] is how often bit occurs before position i
	Positions [2][]int // Positions[bit][k] is where it occurs with k others before it
}

// NewOracle walks the first n bits of words.
func NewOracle(words []uint64, n int) *Oracle {
	o := Oracle{Ranks: [2][]int{make([]int, n+1), make([]int, n+1)}}
	for i := 0; ; i++ {
		for bit := range 2 {
			o.Ranks[bit][i] = len(o.Positions[bit])
		}
		if i == n {
			return &o
		}
		bit := words[i/64] >> (i % 64) & 1
		o.Positions[bit] = append(o.Positions[bit], i)
	}
}

// Select returns Positions[bit][k], or -1.
func (o *Oracle) Select(bit, k int) int {
	if k < 0 || k >= len(o.Positions[bit]) {
		return -1
	}
	return o.Positions[bit][k]
}

// Len returns the number of bits.
func (o *Oracle) Len() int { return len(o.Ranks[0]) - 1 }

// Ones returns the number of set bits.
func (o *Oracle) Ones() int { return len(o.Positions[1]) }

// Get returns bit i, and false at Len.
func (o *Oracle) Get(i int) bool { return i < o.Len() && o.Ranks[1][i+1] > o.Ranks[1][i] }
