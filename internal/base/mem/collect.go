package mem

import "sync/atomic"

var collector atomic.Pointer[func()]

// SetCollector has Collect call collect. A forced garbage collection holds up all else in
// the process, so only a program may set one, and never the library.
func SetCollector(collect func()) { collector.Store(&collect) }

// Collect marks a point at which a build has left much garbage. It does nothing without SetCollector.
func Collect() {
	if collect := collector.Load(); collect != nil {
		(*collect)()
	}
}
