package topk

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Merge saves the indexes as one, without rebuilding them. Its documents are theirs in turn, and its
// shards theirs too, so each index merged adds to the time of a query. Those with documents must have
// the same Normalize option. Any that are an [InputPart] must be all the parts of one input, and are put in order.
//
// path is replaced as by [Index.Save], in time linear in their sizes. It may be the file of one of
// them: if that has been replaced since it was opened, Merge fails with [ErrChanged], so that nothing is lost.
// No indexes, or more than 2^31-1 documents in all, is an error.
func Merge(ctx context.Context, path string, indexes ...*Index) error {
	return MergeWith(ctx, path, MergeOptions{}, indexes...)
}

// MergeOptions say how to merge. The zero value does what [Merge] does.
type MergeOptions struct {
	// Replace removes, as [Index.Remove] does, each document whose name occurs in a later one of the
	// indexes. Documents of one index, or of the parts of one input, do not replace each other.
	// A leading "./" does not count, since one file is so often named with it and without.
	Replace bool
	// AnyParts takes parts as whole indexes: unchecked, and in the order given.
	AnyParts bool
	// Memory bounds the indexing that Replace does, as in [RemoveOptions].
	Memory int64
	// Progress reports on that indexing.
	Progress func(Progress)
}

// MergeWith is [Merge] with options. With Replace, the names of all the indexes but the first are held in memory.
func MergeWith(ctx context.Context, path string, opts MergeOptions, indexes ...*Index) error {
	merged, err := mergedOptions(indexes)
	if err == nil && !opts.AnyParts {
		indexes, err = inOrderOfParts(indexes)
	}
	if err != nil {
		return err
	}
	// ages count the indexes, with all the parts as one.
	ages := make([]int, len(indexes))
	for i := 1; i < len(indexes); i++ {
		if ages[i] = ages[i-1]; opts.AnyParts || indexes[i].part.Number == 0 {
			ages[i]++
		}
	}
	return rewrite(ctx, path, indexes, func(out *fileWriter) error {
		out.opts, out.part = merged, InputPart{}
		latest := map[string]int{} // the age of the last index with a name
		for i, x := range indexes {
			for doc := 0; opts.Replace && ages[i] > 0 && doc < x.documents; doc++ {
				latest[plainName(x, doc)] = ages[i]
			}
		}
		for i, x := range indexes {
			replaced := make([]bool, x.documents)
			for doc := 0; opts.Replace && doc < x.documents; doc++ {
				replaced[doc] = latest[plainName(x, doc)] > ages[i]
			}
			if err := x.writeWithout(ctx, out, replaced, RemoveOptions{opts.Memory, opts.Progress}); err != nil {
				return err
			}
		}
		return nil
	})
}

func plainName(x *Index, doc int) string { return strings.TrimPrefix(x.name(doc), "./") }

// mergedOptions checks that the indexes go together. It returns the options of the first that has documents.
func mergedOptions(indexes []*Index) (savedOptions, error) {
	if len(indexes) == 0 {
		return savedOptions{}, errors.New("there is no index to merge")
	}
	first := max(0, slices.IndexFunc(indexes, func(x *Index) bool { return x.documents > 0 }))
	opts, documents := indexes[first].opts, int64(0)
	for i, x := range indexes {
		if x.documents > 0 && x.opts.Normalize != opts.Normalize {
			return opts, fmt.Errorf("the text of index %d was normalized differently (%v) from that of index %d (%v)",
				i+1, x.opts.Normalize, first+1, opts.Normalize)
		}
		if documents += int64(x.documents); documents > maxDocuments {
			return opts, errTooManyDocuments
		}
	}
	return opts, nil
}
