package kernel

import "fmt"

// A Setting is a number for the whole process that a profile may change. It affects
// speed, never an answer. Saved profiles must keep working, so a name never changes
// and a range never narrows.
type Setting struct {
	Name              string
	Default, Min, Max int
	change            int // the value in use minus Default, so that a new Setting has its default
}

// MaxSearchPrefetch is SearchPrefetch.Max, for the size of an array.
const MaxSearchPrefetch = 16

var (
	// BatchWidth is how many backward searches of a TopBatch take turns, so that their
	// cache misses overlap.
	BatchWidth = Setting{Name: "batch_width", Default: 16, Min: 1, Max: 256}

	// RankPrefetch is how many ranks or selects of a batch are prefetched for together. The
	// default is enough to keep memory busy, and its cache lines fit the first-level cache.
	RankPrefetch = Setting{Name: "rank_prefetch", Default: 128, Min: 1, Max: 1024}

	// ScanPrefetch is how many bytes ahead a scan of packed values prefetches. The
	// processor's own prefetcher stops at every page boundary.
	ScanPrefetch = Setting{Name: "scan_prefetch", Default: 2048, Min: 0, Max: 64 << 10}

	// SearchPrefetch is for how many steps a single backward search prefetches the rows
	// that it expects to reach. If the pattern is absent, the later ones are wasted.
	SearchPrefetch = Setting{Name: "search_prefetch", Default: 8, Min: 0, Max: MaxSearchPrefetch}
)

// Settings returns the settings, sorted by name.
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
