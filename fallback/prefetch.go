package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Prefetch starts to load the cache lines of each extent. Go has no such
// instruction, so this version does nothing.
func Prefetch(extents []layout.Extent) {}
