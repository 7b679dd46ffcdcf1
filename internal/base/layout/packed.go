package layout

// MaxLeafWidth is the most bits in a value that a kernel unpacks. A value may start at any
// bit of a byte, and must lie within the 32 bits from that byte on.
const MaxLeafWidth = 25

// PackedValues are Len values of Width bits each, back to back from bit FirstBit of Data, lowest bit
// first. Data goes on for at least 64 bytes after the last of them, so that a kernel may
// load a whole vector anywhere.
type PackedValues struct {
	Data          []byte
	FirstBit      int // below 8
	Width         int
	Len           int
	PrefetchAhead int // how many bytes ahead to prefetch; any number is safe
}
