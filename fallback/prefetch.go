package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Prefetch starts to load the cache lines of each extent. Go has no prefetch instruction,
// and an extent need not be readable, so the twin does nothing.
func Prefetch(extents []layout.Extent) {}
