package topk

import (
	"math"

	"github.com/wavetop/wavetop/internal/store/codec"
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
	w.Int(int(o.Tree))
	w.Int(int(o.Lists))
	w.Bool(o.DACLengths)
	w.Int(int(o.Correction))
	w.Int(int(o.Array))
	w.Int(o.RankStep)
	w.Uint64(math.Float64bits(o.Alpha))
}

func decodeOptions(r *codec.Reader) savedOptions {
	o := Options{
		Preset: Preset(r.Int()), Normalize: Normalization(r.IntUpTo(math.MaxInt32)), NoExtract: r.Bool(), Step: r.Int(),
		Tree: Tree(r.Int()), Lists: Lists(r.Int()), DACLengths: r.Bool(), Correction: Correction(r.Int()),
		Array: Array(r.Int()), RankStep: r.Int(), Alpha: math.Float64frombits(r.Uint64()),
	}
	if err := o.check(); err != nil {
		r.Check(false, err.Error())
	}
	return savedOptions(o)
}
