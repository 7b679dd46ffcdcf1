package topk

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// names spells the values of an enumeration.
type names[T ~int] struct {
	what    string
	byValue []string
}

func (n names[T]) has(v T) bool { return 0 <= v && int(v) < len(n.byValue) }

func (n names[T]) check(v T) error {
	if !n.has(v) {
		return fmt.Errorf("there is no %s number %d", n.what, v)
	}
	return nil
}

func (n names[T]) format(v T) string {
	if !n.has(v) {
		return n.what + " " + strconv.Itoa(int(v))
	}
	return n.byValue[v]
}

func (n names[T]) parse(dst *T, text []byte) error {
	i := slices.Index(n.byValue, strings.ToLower(string(text)))
	if i < 0 {
		return fmt.Errorf("unknown %s %q: choose from %s", n.what, text, strings.Join(n.byValue, ", "))
	}
	*dst = T(i)
	return nil
}
