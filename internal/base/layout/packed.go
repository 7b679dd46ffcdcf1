package layout

// MaxLeafWidth is the widest value that a kernel unpacks: at any of a byte's 8
// offsets it must lie within 32 bits.
const MaxLeafWidth = 25

// A Run is Len values of Width bits each, back to back from bit Skip of Data.
// Data goes on for at least 64 bytes after the last of them.
type Run struct {
	Data  []byte
	Skip  int // below 8
	Width int
	Len   int
	Ahead int // how many bytes ahead to prefetch; any number is safe
}
