package suffix

import "context"

// LCP returns the length of the prefix that each suffix shares with the one before it in sa.
func LCP(ctx context.Context, text []byte, sa []uint32, progress func(done float64)) ([]uint32, error) {
	lcp, row := make([]uint32, len(sa)), make([]uint32, len(sa))
	for i, p := range sa {
		row[p] = uint32(i)
	}
	shared := 0
	for p, i := range row {
		shared = max(shared-1, 0)
		if i == 0 {
			continue
		}
		for q := int(sa[i-1]); max(p, q)+shared < len(text) && text[p+shared] == text[q+shared]; {
			shared++
		}
		lcp[i] = uint32(shared)
	}
	if progress != nil {
		progress(1)
	}
	return lcp, ctx.Err()
}
