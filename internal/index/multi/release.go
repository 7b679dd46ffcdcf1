package multi

// Release lets go of the shards that past queries were on, so that a Search that is kept
// for its memory does not keep those too.
func (s *Search) Release() {
	queries := s.queries[:cap(s.queries)]
	for i := range queries {
		queries[i].Release()
	}
	s.walk.Stop()
}
