package topk

import (
	"cmp"
	"math"
	"reflect"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// savedOptions are the Options that shape an index, and that its file records.
type savedOptions struct {
	Options         // these resolve to the parts that were built: see pinnedTo
	given   Options // as the caller gave them
}

func (o Options) saved() savedOptions {
	o.Memory, o.Progress = 0, nil
	return savedOptions{o, o}
}

// Encode saves the options as they were given, and then as they resolve, so that a later
// release knows the parts whatever its presets are.
func (o savedOptions) Encode(w *codec.Writer) {
	built, _ := o.Resolve() // they have been checked
	for _, o := range []Options{o.given, built} {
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
		w.Int(o.SampleStep)
	}
}

func decodeOptions(r *codec.Reader, version int) savedOptions {
	given := decodeFields(r, version)
	built, err := given.resolveWith(&presetsOfVersion1)
	if version > 1 {
		built, err = decodeFields(r, version).Resolve()
	}
	if err = cmp.Or(err, given.check()); err != nil { // Remove builds with those given
		r.Check(false, err.Error())
		return savedOptions{}
	}
	return savedOptions{given.pinnedTo(built), given}
}

func decodeFields(r *codec.Reader, version int) Options {
	o := Options{
		Preset: Preset(r.Int()), Normalize: Normalization(r.IntUpTo(math.MaxInt32)), NoExtract: r.Bool(), Step: r.Int(),
		Tree: Tree(r.Int()), Lists: Lists(r.Int()), DACLengths: r.Bool(), Correction: Correction(r.Int()),
		Array: Array(r.Int()), RankStep: r.Int(), Alpha: math.Float64frombits(r.Uint64()),
	}
	if version > 1 {
		o.SampleStep = r.Int()
	}
	return o
}

// presetsOfVersion1 is what a part that was left to the preset means in a file of format
// version 1. It never changes. Its steps are also those of an array that is not the preset's own.
var presetsOfVersion1 = presetTable{
	Balanced: {Tree: TreeDirect, Array: ArrayHybrid, Correction: CorrectionDescent, Step: 32},
	Fast:     {Tree: TreeDirect, Array: ArrayFlat, Correction: CorrectionDescent, Step: 32},
	Small:    {Tree: TreeDirect, Array: ArrayHybrid, Correction: CorrectionDescent, Step: 128},
	Paper:    {Tree: TreeLight, Array: ArrayPlain, Correction: CorrectionGreedy, Step: 400},
}

// pinnedTo returns o if it still resolves to the parts that were built from it. If its
// preset has come to mean others, it returns built, which names them all.
func (o Options) pinnedTo(built Options) Options {
	if today, err := o.Resolve(); err == nil && reflect.DeepEqual(today, built) {
		return o
	}
	return built
}
