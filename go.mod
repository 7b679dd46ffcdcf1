module github.com/wavetop/wavetop

go 1.26.0

require golang.org/x/sys v0.50.0

require (
	github.com/klauspost/cpuid/v2 v2.4.2
	golang.org/x/text v0.44.0
)
