package codec

import (
	"bytes"
	"slices"
	"testing"
)

type sample struct {
	n     int
	short []uint16
	long  []uint32
}

func (s sample) Encode(w *Writer) {
	w.Int(s.n)
	PutArray(w, s.short)
	PutArray(w, s.long)
}

func decodeSample(r *Reader) sample { return sample{r.Int(), Array[uint16](r), Array[uint32](r)} }

func encodedSample(t *testing.T) (sample, []byte) {
	s := sample{7, []uint16{0x0102, 3, 4}, slices.Repeat([]uint32{0x05060708}, 300)}
	var buf bytes.Buffer
	if n, err := Write(&buf, s); err != nil || n != buf.Len() || n != Size(s) {
		t.Fatalf("Write = %d, %v; wrote %d bytes; Size = %d", n, err, buf.Len(), Size(s))
	}
	return s, buf.Bytes()
}

func TestArraysAreAlignedAndLittleEndian(t *testing.T) {
	_, data := encodedSample(t)
	if !bytes.HasPrefix(data[16:], []byte{2, 1, 3, 0}) || !bytes.HasPrefix(data[128:], []byte{8, 7, 6, 5}) {
		t.Fatalf("stream starts % x", data[:136])
	}
}

func TestRoundTripAtAnyAddress(t *testing.T) {
	want, data := encodedSample(t)
	for shift := range 8 {
		r := NewReader(append(make([]byte, shift), data...)[shift:])
		got := decodeSample(r)
		if r.Err() != nil || got.n != want.n || !slices.Equal(got.short, want.short) || !slices.Equal(got.long, want.long) {
			t.Fatalf("shift %d: %v, %v", shift, got, r.Err())
		}
	}
}

func TestCutStreamIsAnError(t *testing.T) {
	_, data := encodedSample(t)
	for n := range data {
		r := NewReader(data[:n])
		if decodeSample(r); r.Err() == nil {
			t.Fatalf("%d of %d bytes were accepted", n, len(data))
		}
	}
}
