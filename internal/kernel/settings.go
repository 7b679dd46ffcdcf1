package kernel

import "fmt"

// A Setting is a number for the whole process that a profile may change. It bears
// on speed, never on an answer. Profiles are kept for good, so a name stays and a
// range never narrows.
type Setting struct {
	Name              string
	Default, Min, Max int
	change            int // from Default, so that the settings need no initialising
}

// MaxSearchPrefetch is SearchPrefetch.Max, for the size of an array.
const MaxSearchPrefetch = 16

var (
	// BatchWidth is how many searches of a TopBatch share their waits for memory.
	BatchWidth = Setting{Name: "batch_width", Default: 16, Min: 1, Max: 256}

	// RankPrefetch is how many ranks or selects of a batch go through their stages
	// together. The default keeps the memory busy, and its lines fit the first-level cache.
	RankPrefetch = Setting{Name: "rank_prefetch", Default: 128, Min: 1, Max: 1024}

	// ScanPrefetch is how many bytes ahead a scan of leaves prefetches. The
	// processor's own prefetcher stops at every page.
	ScanPrefetch = Setting{Name: "scan_prefetch", Default: 2048, Min: 0, Max: 64 << 10}

	// SearchPrefetch is for how many steps a lone search prefetches on guesses.
	// More are wasted on absent patterns.
	SearchPrefetch = Setting{Name: "search_prefetch", Default: 8, Min: 0, Max: MaxSearchPrefetch}
)

// Settings lists the settings by name.
func Settings() []*Setting {
	return []*Setting{&BatchWidth, &RankPrefetch, &ScanPrefetch, &SearchPrefetch}
}

// LookupSetting returns the setting of that name, or nil.
func LookupSetting(name string) *Setting {
	for _, s := range Settings() {
		if s.Name == name {
			return s
		}
	}
	return nil
}

// Get returns the value in use.
func (s *Setting) Get() int { return s.Default + s.change }

// Check returns an error unless value is in range.
func (s *Setting) Check(value int) error {
	if value < s.Min || value > s.Max {
		return fmt.Errorf("%s is %d, and must be from %d to %d", s.Name, value, s.Min, s.Max)
	}
	return nil
}

// Set panics unless value is in range. No other goroutine may be running a query.
func (s *Setting) Set(value int) {
	if err := s.Check(value); err != nil {
		panic(err)
	}
	s.change = value - s.Default
}
