// Package bench measures wavetop's packages beside their peers. It is a module
// of its own so that users of the library do not depend on those peers.
package bench
