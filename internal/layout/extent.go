package layout

// An Extent is bytes Lo to Hi-1 from Base on. It is only prefetched, so it may lie anywhere.
type Extent struct {
	Base   *byte
	Lo, Hi int
}
