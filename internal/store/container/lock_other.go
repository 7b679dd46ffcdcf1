//go:build !unix || aix

package container

import "context"

// lockFolder does nothing. Windows needs no lock: it does not replace a file that another writer has mapped.
func lockFolder(context.Context, string) (unlock func(), err error) { return func() {}, nil }
