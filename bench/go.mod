module github.com/wavetop/wavetop/bench

go 1.26.0

replace github.com/wavetop/wavetop => ../

require (
	github.com/RoaringBitmap/roaring/v2 v2.30.0
	github.com/bits-and-blooms/bitset v1.30.0
	github.com/kelindar/bitmap v1.5.5
	github.com/klauspost/cpuid/v2 v2.4.2
	github.com/wavetop/wavetop v0.0.0
	gonum.org/v1/gonum v0.17.0
)

require (
	github.com/edsrzf/mmap-go v1.2.0 // indirect
	github.com/kelindar/simd v1.2.0 // indirect
	github.com/mschoch/smat v0.2.0 // indirect
	github.com/zeebo/xxh3 v1.2.0 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)
