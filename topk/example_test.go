package topk_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"github.com/wavetop/wavetop/topk"
)

func Example() {
	index, err := topk.Build(context.Background(), []topk.Document{
		{Name: "fruit", Text: []byte("banana bandana")},
		{Name: "hat", Text: []byte("panama")},
	}, topk.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, hit := range index.Top([]byte("ana"), 10) {
		fmt.Println(hit.Freq, index.Name(hit.Doc))
	}
	// Output:
	// 3 fruit
	// 1 hat
}

func ExampleBuilder() {
	check := func(err error) {
		if err != nil {
			panic(err)
		}
	}
	dir, err := os.MkdirTemp("", "example")
	check(err)
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "log.wtop")

	builder, err := topk.NewBuilder(context.Background(), path, topk.Options{Memory: 1 << 30, Normalize: topk.FoldCase})
	check(err)
	defer builder.Abort()
	check(builder.Add(topk.Document{Name: "monday", Text: []byte("ok ok ERROR")}))
	check(builder.Add(topk.Document{Name: "tuesday", Text: []byte("error Error ok")}))
	check(builder.Finish())

	index, err := topk.Open(path)
	check(err)
	defer index.Close()
	fmt.Println(index.Top([]byte("Error"), 1))
	// Output: [{1 2}]
}

// The caller sorts suffixes and searches them in its own way. The Ranker needs
// only the document of each row and what each row shares with the one before.
func ExampleRanker() {
	type suffix struct {
		text string
		doc  int
	}
	var rows []suffix
	for doc, text := range []string{"panama", "banana bandana", "canal"} {
		for start := range len(text) {
			rows = append(rows, suffix{text[start:], doc})
		}
	}
	slices.SortFunc(rows, func(a, b suffix) int { return strings.Compare(a.text, b.text) })

	docs, lcp := make([]int, len(rows)), make([]int, len(rows))
	for i, row := range rows {
		docs[i] = row.doc
		for i > 0 && lcp[i] < len(row.text) && strings.HasPrefix(rows[i-1].text, row.text[:lcp[i]+1]) {
			lcp[i]++
		}
	}
	ranker, err := topk.NewRanker(context.Background(), docs, lcp, topk.Options{})
	if err != nil {
		log.Fatal(err)
	}

	lo := sort.Search(len(rows), func(i int) bool { return rows[i].text >= "ana" })
	hi := lo + sort.Search(len(rows)-lo, func(i int) bool { return !strings.HasPrefix(rows[lo+i].text, "ana") })
	fmt.Println(ranker.Top(lo, hi, 2))
	// Output: [{1 3} {0 1}]
}
