module github.com/wavetop/wavetop

go 1.26.0

require golang.org/x/sys v0.50.0

require (
	github.com/edsrzf/mmap-go v1.2.0
	github.com/klauspost/cpuid/v2 v2.4.2
	github.com/zeebo/xxh3 v1.2.0
	golang.org/x/text v0.44.0
)
