package topk

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
)

// findPointer returns the path to a pointer in v, or "". It looks at the whole capacity of slices.
func findPointer(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Pointer, reflect.UnsafePointer, reflect.Interface:
		// The lists and terms of a search point to each other.
		if !v.IsNil() && !strings.HasPrefix(v.Type().String(), "*multi.") {
			return " is a " + v.Type().String()
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if path := findPointer(v.Field(i)); path != "" {
				return "." + v.Type().Field(i).Name + path
			}
		}
	case reflect.Slice, reflect.Array:
		if v.Kind() == reflect.Slice {
			v = v.Slice(0, v.Cap())
		}
		for i := range v.Len() {
			if path := findPointer(v.Index(i)); path != "" {
				return "[]" + path
			}
		}
	}
	return ""
}

func TestPooledWorkspacesPointIntoNoIndex(t *testing.T) {
	docs := make([]Document, 300)
	for i := range docs {
		docs[i].Text = bytes.Repeat([]byte{'a', 'b', byte(i), 'a'}, 1+i%20)
	}
	patterns, used := bytes.Fields(bytes.Repeat([]byte("a ab aab z "), 9)), 0
	for _, opts := range []Options{{}, {Preset: Fast}, {Preset: Paper}, {Array: ArrayHybrid}, {Memory: 50_000}} {
		x, err := Build(t.Context(), docs, opts)
		if err != nil {
			t.Fatal(err)
		}
		for name, query := range map[string]func(){
			"Top":           func() { x.Top([]byte("aab"), 3) },
			"TopBatch":      func() { x.TopBatch(patterns, 3) },
			"Count":         func() { x.Count([]byte("aab")) },
			"Search":        func() { x.Search(Query{Any: patterns[:3], Score: ScoreBM25}, 3) },
			"DocumentCount": func() { x.DocumentCount([]byte("aab")) },
			"Ranker":        func() { (&Ranker{core: x.shards[0].Ranker()}).Top(1, 200, 3) },
		} {
			query()
			w := getWorkspace()
			if path := findPointer(reflect.ValueOf(w).Elem()); path != "" {
				t.Errorf("%+v: after %s, workspace%s", opts, name, path)
			}
			used += cap(w.cursors)
			w.put()
			space := searchSpaces.Get().(*searchSpace)
			if path := findPointer(reflect.ValueOf(space).Elem()); path != "" {
				t.Errorf("%+v: after %s, searchSpace%s", opts, name, path)
			}
		}
	}
	if used == 0 {
		t.Error("the pool gave no workspace back")
	}
}
