package topk

import (
	"math"

	"github.com/wavetop/wavetop/internal/codec"
)

// savedOptions are the Options that shape an index, and that its file records.
type savedOptions Options

func (o Options) saved() savedOptions {
	o.Memory, o.Progress = 0, nil
	return savedOptions(o)
}

func (o savedOptions) Encode(w *codec.Writer) {
	w.Int(int(o.Preset))
	w.Int(int(o.Normalize))
	w.Bool(o.NoExtract)
	w.Int(o.Step)
}

func decodeOptions(r *codec.Reader) savedOptions {
	o := Options{
		Preset: Preset(r.Int()), Normalize: Normalization(r.IntUpTo(math.MaxUint8)), NoExtract: r.Bool(), Step: r.Int(),
	}
	if err := o.check(); err != nil {
		r.Check(false, err.Error())
	}
	return savedOptions(o)
}
