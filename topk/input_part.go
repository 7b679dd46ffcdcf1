package topk

import (
	"fmt"
	"math"
	"slices"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// An InputPart says that an index holds one of several consecutive shares of some input, so
// that [Merge] can tell whether it has them all. The zero value is no part.
type InputPart struct {
	Number, Of  int    // it is part Number, from 0, of so many
	Fingerprint uint64 // any number that tells this input from others
}

// String returns the part as in "0/4".
func (p InputPart) String() string { return fmt.Sprintf("%d/%d", p.Number, p.Of) }

func (p InputPart) valid() bool { return 0 <= p.Number && p.Number < p.Of && p.Of <= math.MaxInt32 }

// SetInputPart marks the index as a part. It panics unless 0 <= Number < Of < 2^31.
func (b *Builder) SetInputPart(p InputPart) {
	if !p.valid() {
		panic(fmt.Sprintf("topk: there is no part %v", p))
	}
	if b.running() {
		b.out.part = p
	}
}

// InputPart returns what [Builder.SetInputPart] was given. Save, Remove and Compact keep it; Merge does not.
func (x *Index) InputPart() InputPart { return x.part }

type savedPart InputPart

func (p savedPart) Encode(w *codec.Writer) {
	w.Int(p.Number)
	w.Int(p.Of)
	w.Uint64(p.Fingerprint)
}

func decodePart(r *codec.Reader) InputPart {
	p := InputPart{r.Int(), r.Int(), r.Uint64()}
	r.Check(p.valid(), "there is no such part")
	return p
}

// inOrderOfParts returns the indexes with those that are parts sorted, in the place of the
// first of them. It fails unless these are all the parts of one input, each once.
func inOrderOfParts(indexes []*Index) ([]*Index, error) {
	isPart := func(x *Index) bool { return x.part.Of > 0 }
	first := slices.IndexFunc(indexes, isPart)
	if first < 0 {
		return indexes, nil
	}
	var parts []*Index
	for i, x := range indexes {
		switch model := indexes[first].part; {
		case !isPart(x):
		case x.part.Of != model.Of:
			return nil, fmt.Errorf("index %d is part %v, which does not go with part %v", i+1, x.part, model)
		case x.part.Fingerprint != model.Fingerprint:
			return nil, fmt.Errorf("index %d is part %v of other input than index %d, or the input changed between their builds", i+1, x.part, first+1)
		default:
			parts = append(parts, x)
		}
	}
	slices.SortFunc(parts, func(a, b *Index) int { return a.part.Number - b.part.Number })
	for i, of := 0, parts[0].part.Of; i < max(of, len(parts)); i++ {
		if i == len(parts) || parts[i].part.Number > i {
			return nil, fmt.Errorf("part %v is missing", InputPart{Number: i, Of: of})
		}
		if parts[i].part.Number < i {
			return nil, fmt.Errorf("part %v is given twice", parts[i].part)
		}
	}
	return slices.Insert(slices.DeleteFunc(slices.Clone(indexes), isPart), first, parts...), nil
}
