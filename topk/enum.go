package topk

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// An enum holds the names of the values of an enumeration.
type enum[T ~int] struct {
	what    string
	byValue []string
}

func (e enum[T]) has(v T) bool { return 0 <= v && int(v) < len(e.byValue) }

func (e enum[T]) check(v T) error {
	if !e.has(v) {
		return fmt.Errorf("there is no %s number %d", e.what, v)
	}
	return nil
}

func (e enum[T]) format(v T) string {
	if !e.has(v) {
		return e.what + " " + strconv.Itoa(int(v))
	}
	return e.byValue[v]
}

func (e enum[T]) marshal(v T) ([]byte, error) {
	if err := e.check(v); err != nil {
		return nil, err
	}
	return []byte(e.byValue[v]), nil
}

func (e enum[T]) parse(dst *T, text []byte) error {
	i := slices.Index(e.byValue, strings.ToLower(string(text)))
	if i < 0 {
		return fmt.Errorf("unknown %s %q: choose from %s", e.what, text, strings.Join(e.byValue, ", "))
	}
	*dst = T(i)
	return nil
}
