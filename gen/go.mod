module github.com/wavetop/wavetop/gen

go 1.25.0

require (
	github.com/mmcloughlin/avo v0.6.0
	github.com/wavetop/wavetop v0.0.0
	golang.org/x/tools v0.47.0
)

require (
	github.com/klauspost/cpuid/v2 v2.4.1 // indirect
	golang.org/x/mod v0.37.0 // indirect
	golang.org/x/sync v0.21.0 // indirect
	golang.org/x/sys v0.46.0 // indirect
)

replace github.com/wavetop/wavetop => ../
