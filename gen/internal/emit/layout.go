package emit

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/twin"
)

// SizeOf returns the size on amd64 of a type such as "layout.Span".
func SizeOf(typeName string) int { return int(gotypes.Sizes.Sizeof(mustFind(typeName))) }

// OffsetOf returns the offset on amd64 of a field of a struct. The path may go
// through nested structs, and may end in a slice's length: "Bits.Words.len".
func OffsetOf(typeName, path string) int { return offsetIn(mustFind(typeName), path) }

// Field addresses a field of the struct that base points at. For a slice, that
// is where its data pointer is.
func Field(base reg.Register, typeName, path string) operand.Mem {
	return operand.Mem{Base: base, Disp: OffsetOf(typeName, path)}
}

func offsetIn(t types.Type, path string) int {
	name, rest, nested := strings.Cut(path, ".")
	switch t := t.Underlying().(type) {
	case *types.Slice:
		if path == "len" {
			return int(gotypes.PointerSize)
		}
	case *types.Struct:
		fields := slices.Collect(t.Fields())
		if at := slices.IndexFunc(fields, func(f *types.Var) bool { return f.Name() == name }); at >= 0 {
			offset := int(gotypes.Sizes.Offsetsof(fields)[at])
			if nested {
				offset += offsetIn(fields[at].Type(), rest)
			}
			return offset
		}
	}
	panic(fmt.Sprintf("%s has no field %s", t, path))
}

func mustFind(typeName string) types.Type {
	t, err := twin.Type(typeName)
	if err != nil {
		panic(err)
	}
	return t
}
