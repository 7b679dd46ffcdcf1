package topk

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// Verify checks what the index means, which checksums cannot. It recovers the documents
// of each shard from its FM-index, sorts their suffixes, and checks against those the
// FM-index, the samples, the document array and every stored list. An index that passes
// gives the right answers for the text that it holds, whichever release built it. What the
// documents were before they were normalized, and what they are named, it cannot know.
//
// It takes the memory of one shard's build, and up to three times the time of a build.
// It returns [ErrDamaged] with the part that is wrong, or ctx.Err() soon after ctx is
// cancelled. progress may be nil.
func (x *Index) Verify(ctx context.Context, progress func(Progress)) error {
	reader := x.guard.tryEnter(0)
	if reader == nil {
		return ErrClosed
	}
	defer reader.leave()
	for i, s := range x.shards {
		err := s.verify(ctx, x.opts.Options, func(phase string, done float64) {
			Options{Progress: progress}.report(phase, (float64(i)+done)/float64(len(x.shards)))
		})
		if err != nil {
			return cmp.Or(ctx.Err(), fmt.Errorf("shard %d is %w: %w", i, ErrDamaged, err))
		}
	}
	return nil
}

// verify checks the shard and its removal.
func (s builtShard) verify(ctx context.Context, whole Options, progress shard.Progress) error {
	if err := cmp.Or(s.checkOptions(whole), s.Verify(ctx, progress)); err != nil {
		return err
	}
	// The texts are in any order, so this counts how often each is owed.
	owed := map[[sha256.Size]byte]int{}
	count := func(sign int) func(int, []byte) error {
		return func(_ int, text []byte) error {
			owed[sha256.Sum256(text)] += sign
			return nil
		}
	}
	for _, part := range s.removed.texts {
		if err := part.verify(ctx, whole, func(string, float64) {}); err != nil {
			return fmt.Errorf("in its removed texts, %w", err)
		}
		if err := part.EachText(ctx, part.liveOwnNumbers(), count(-1)); err != nil {
			return err
		}
	}
	if err := s.EachText(ctx, s.removed.docs, count(+1)); err != nil {
		return err
	}
	for _, n := range owed {
		if n != 0 {
			return errors.New("its removed texts are not those of its removed documents")
		}
	}
	return nil
}

// checkOptions returns an error unless the shard has the kinds of parts that its options
// name, and is normalized as an index with the options of whole.
func (s builtShard) checkOptions(whole Options) error {
	o, _ := s.opts.Resolve() // they were checked when they were read
	if o.Normalize != whole.Normalize || o.NoExtract == s.HasText() || o.fmKind() != s.FMKind() ||
		methods[o.Correction] != s.Ranker().Method() || !o.describeTree(s.Ranker()) || !o.describeArray(s.Ranker().Docs) {
		return errors.New("its parts are not those that its options name")
	}
	return nil
}

// describeTree reports whether r has the tree that resolved options name.
func (o Options) describeTree(r *ranker.Ranker) bool {
	classes := r.Tree.Classes()
	return trees[o.Tree] == r.TreeKind() &&
		(len(classes) == 0 || int64(classes[0].Step) == int64(o.Step)*int64(classes[0].K) && r.Tree.Packing() == o.packing())
}

// describeArray reports whether docs is the array that resolved options name.
func (o Options) describeArray(docs docarray.Sequence) bool {
	switch docs := docs.(type) {
	case *docarray.Sampled:
		return o.Array == ArraySampled && (o.SampleStep == 0 || o.SampleStep == docs.Step)
	case *docarray.Array:
		kinds, hasLevels := o.levelKinds()
		return hasLevels && (docs.Leaves.Width() == 0 || o.Array == ArrayHybrid || o.Array == ArrayFlat) &&
			!slices.ContainsFunc(docs.Levels, func(l wavematrix.Level) bool { return !slices.Contains(kinds, l.Kind()) })
	}
	return o.Array == ArrayGolynski
}

// levelKinds returns the kinds of level that the array may have, and whether it is a wavelet matrix at all.
func (o Options) levelKinds() (kinds []wavematrix.Kind, ok bool) {
	plain := wavematrix.KindPlain
	if o.RankStep != 0 {
		plain = wavematrix.KindStepped
	}
	switch {
	case o.Array == ArrayAlpha || o.Array == ArrayHybrid && o.Preset == Small:
		return []wavematrix.Kind{plain, wavematrix.KindRRR, wavematrix.KindRePair}, true
	case o.Array == ArrayPlain || o.Array == ArrayHybrid:
		return []wavematrix.Kind{plain}, true
	case o.Array == ArrayRRR:
		return []wavematrix.Kind{wavematrix.KindRRR}, true
	case o.Array == ArrayRePair:
		return []wavematrix.Kind{wavematrix.KindRePair}, true
	}
	return nil, o.Array == ArrayFlat
}
