module github.com/wavetop/wavetop

go 1.25.0

// Whoever imports this module gets at least these versions, so they are raised only for a reason:
// a known vulnerability, or a fix that wavetop's results depend on.
require (
	github.com/KimMachineGun/automemlimit v1.0.2
	github.com/bmatcuk/doublestar/v4 v4.10.7
	github.com/docker/go-units v0.5.0
	github.com/edsrzf/mmap-go v1.2.0
	github.com/go-json-experiment/json v0.0.0-20251027170946-4849db3c2f7e
	github.com/klauspost/compress v1.18.7
	github.com/klauspost/cpuid/v2 v2.4.1
	github.com/mattn/go-runewidth v0.0.31
	github.com/rogpeppe/go-internal v1.14.1
	github.com/spf13/cobra v1.10.2
	github.com/spf13/pflag v1.0.9
	github.com/ulikunitz/xz v0.5.18
	github.com/zeebo/xxh3 v1.2.0
	golang.org/x/sys v0.46.0
	golang.org/x/term v0.43.0
	golang.org/x/text v0.39.0
)

require (
	github.com/clipperhouse/uax29/v2 v2.2.0 // indirect
	github.com/inconshreveable/mousetrap v1.1.0 // indirect
	github.com/pbnjay/memory v0.0.0-20210728143218-7b4eea64cf58 // indirect
	golang.org/x/tools v0.47.0 // indirect
)
